import { z } from 'zod';
import { isJsonObject } from '../json.ts';
import { localeTag, name, relativePath, reporter } from './checks.ts';
import { checkReferences, collections } from './collections.ts';
import { autolinks, blocks, bundles, env, markdown, matchLocales, plugins } from './content.ts';
import { isg, seconds } from './isg.ts';
import { feeds, robots, sitemap } from './outputs.ts';
import { label, sitePath, text, webUrl } from './rule.ts';
import { search } from './search.ts';

const site = z
  .object({
    title: label.optional(),
    description: label.optional(),
    url: text('the address of the site with no path, such as https://example.com', (value) => {
      const url = new URL(value);
      return /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`;
    })
      .transform((value) => new URL(value).origin)
      .optional(),
    timeZone: text(
      'an IANA time zone, such as Europe/Copenhagen',
      (timeZone) => new Intl.DateTimeFormat('en', { timeZone }),
    ).default('UTC'),
  })
  .catchall(z.json());

const folder = relativePath('a folder relative to the site, such as docs');

const locales = z
  .strictObject({
    default: localeTag.optional(),
    supported: z.array(localeTag).default([]),
    strategy: z.enum(['prefix-other', 'prefix-all', 'none']).default('prefix-other'),
    fallback: z.enum(['show', 'redirect', 'none']).default('show'),
  })
  .transform((given, context) => {
    const first = given.default ?? given.supported[0] ?? 'en';
    const supported = given.supported.length > 0 ? given.supported : [first];
    const lowered = supported.map((tag) => tag.toLowerCase());
    const report = (key: string, message: string, remedy: string) =>
      context.issues.push({ code: 'custom', input: given, path: [key], message, params: { remedy } });
    const standard = supported[lowered.indexOf(first.toLowerCase())];
    if (!standard) report('default', 'is not among locales.supported', `Add ${first} to locales.supported.`);
    if (new Set(lowered).size < lowered.length) report('supported', 'names a locale twice', 'Remove the repeat.');
    return { ...given, default: standard ?? first, supported };
  });

const taxonomy = z.strictObject({
  urlPrefix: sitePath.optional(),
  minCount: z.int().min(1).default(1),
  sort: z.enum(['newest', 'oldest']).optional(),
});

const taxonomies = z.record(name, z.union([z.literal(false), taxonomy.nullable()])).transform((given) =>
  Object.entries<z.output<typeof taxonomy> | false | null>({
    tags: null,
    categories: null,
    series: null,
    ...given,
  }).flatMap(([field, options]) =>
    options === false
      ? []
      : {
          field,
          path: (options?.urlPrefix ?? `/${field}`).replace(/\/+$/, '').normalize('NFC'),
          minCount: options?.minCount ?? 1,
          sort: options?.sort ?? (field === 'series' ? 'oldest' : 'newest'),
        },
  ),
);

const menuItem = z.strictObject({
  title: label,
  url: z.string(),
  order: z.number().optional(),
  locale: localeTag.optional(),
});

const destination = text('a path or a full address', (value) => /^(\/(?![/\\])|https?:\/\/)[^\p{Cc}]*$/u.test(value));
const redirect = z.strictObject({
  from: sitePath,
  to: destination,
  status: z.literal([301, 302, 303, 307, 308]).default(301),
});

const headerName = text('a header name', (value) => /^[\w!#$%&'*+.^`|~-]+$/.test(value));
const headerValue = label.pipe(text('one line of ASCII text', (value) => /^[ -~]*$/.test(value)));
const pageHeaderName = headerName.pipe(
  text(
    'another header: Edgefold sets caching and framing itself, from isg and ttlSeconds',
    (value) =>
      !/^((cloudflare-)?cdn-cache-control|cache-tag|etag|age|content-(length|range|encoding)|transfer-encoding|set-cookie|vary)$/i.test(
        value,
      ),
  ),
);

const source = z.strictObject({
  url: webUrl,
  ttlSeconds: seconds.default(60),
  headers: z
    .record(
      headerName,
      headerValue.pipe(text('a secret other than the admin token', (value) => !value.includes('EDGEFOLD_TOKEN'))),
    )
    .default({}),
  timeoutSeconds: z.number().positive().max(20).default(5),
  maxBytes: z.int().positive().max(8_000_000).default(1_000_000),
});

const sections = z.strictObject({
  site: site.prefault({}),
  dirs: z
    .strictObject({
      content: folder.optional(),
      templates: folder.default('templates'),
      styles: folder.default('styles'),
      public: folder.default('public'),
    })
    .prefault({}),
  trailingSlash: z.enum(['always', 'never']).default('always'),
  locales: locales.prefault({}),
  isg: isg.prefault({}),
  pagination: z.strictObject({ size: z.int().min(1).max(200).default(10) }).prefault({}),
  taxonomies: taxonomies.prefault({}),
  search,
  feeds,
  sitemap,
  robots,
  menus: z.record(name, z.array(menuItem)).default({}),
  redirects: z.array(redirect).default([]),
  headers: z.record(sitePath, z.record(pageHeaderName, headerValue)).default({}),
  sources: z.record(name, source).default({}),
  collections: collections.prefault({}).describe('Kinds of entries by name, with their folder, URLs and fields.'),
  blocks: blocks.prefault({}).describe("Block types by name, beside the theme's own."),
  markdown: markdown.prefault({}).describe('How Markdown is read.'),
  autolinks: autolinks.prefault([]).describe('Terms whose first use in a page becomes a link.'),
  env: env.prefault([]).describe('The environment variables that templates may read.'),
  plugins: plugins.prefault([]).describe('Local TypeScript files or npm packages that extend the build.'),
  bundles: bundles.prefault([]).describe('Browser scripts and styles to bundle, and the pages that load them.'),
});

/** Runs a check across sections as soon as those are sound, whatever else is wrong with the file. */
function whenSound(...keys: (keyof z.output<typeof sections>)[]) {
  return {
    when: ({ value, issues }: z.core.ParsePayload) =>
      isJsonObject(value) && !issues.some(({ path }) => keys.some((key) => key === path?.[0])),
  };
}

export const configSchema = sections
  .superRefine(
    (config, context) => matchLocales(config, reporter(context)),
    whenSound('locales', 'collections', 'autolinks'),
  )
  .superRefine((config, context) => checkReferences(config, reporter(context)), whenSound('collections', 'blocks'));
