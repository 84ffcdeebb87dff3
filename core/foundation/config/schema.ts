import { z } from 'zod';
import { localeTag, name, relativePath, reporter } from '../fields/checks.ts';
import { label, sitePath, text, webUrl } from '../fields/rule.ts';
import { isJsonObject } from '../json/json.ts';
import { checkFields, collections } from './collections.ts';
import { autolinks, blocks, bundles, env, markdown, matchLocales, plugins } from './content.ts';
import { defaults } from './dialects.ts';
import { agents, ai, checkAgents, sync, webhooks, workflows } from './editing.ts';
import { isg, seconds } from './isg.ts';
import { checkNav, nav } from './nav.ts';
import { feeds, llms, robots, sitemap } from './outputs.ts';
import { search } from './search.ts';
import { theme } from './theme.ts';
import { mounts, redirect, urls } from './urls.ts';

const site = z
  .object({
    title: label.optional().describe('The name of the site.'),
    description: label.optional().describe('A sentence about the site, for search engines and feeds.'),
    url: text(
      'the address of the site, such as https://example.com or https://example.com/docs/, with only letters from a to z, digits and - . _ ~ in its path',
      (value) => {
        const { protocol, href, origin, pathname } = new URL(value);
        return (
          /^https?:$/.test(protocol) && href === origin + pathname && /^(\/[a-z\d.~-][\w.~-]*)*\/?$/i.test(pathname)
        );
      },
    )
      .transform((value) => new URL(value).href.replace(/\/$/, ''))
      .optional()
      .describe('The public address, which absolute URLs start with. If it has a path, the site is served under that.'),
    timeZone: text(
      'an IANA time zone, such as Europe/Copenhagen',
      (timeZone) => new Intl.DateTimeFormat('en', { timeZone }),
    )
      .default('UTC')
      .describe('The IANA time zone of dates that have no offset.'),
  })
  .catchall(z.json())
  // Unknown keys are allowed here, so a misspelt `timezone` would otherwise silently leave every date in UTC.
  .superRefine((input, context) => {
    const typed = Object.keys(input).find((key) => /^time[_-]?zone$/i.test(key) && key !== 'timeZone');
    if (typed) reporter(context)([typed], 'is not read under this name', 'Did you mean timeZone?');
  });

const folder = relativePath('a folder relative to the site, such as docs');

const excludeGlob = text('a glob of files to leave out, with no ! before it', (value) =>
  /^(?!!).*[^./\\\s]/.test(value),
).transform((value) => value.replaceAll('\\', '/').replace(/^\.\//, '/').normalize('NFC'));

const locales = z
  .strictObject({
    default: localeTag
      .optional()
      .describe('The locale of pages that name none. By default, the first supported one, or en.'),
    supported: z.array(localeTag).default([]).describe('The locales of the site, as BCP 47 tags.'),
    strategy: z
      .enum(['prefix-other', 'prefix-all', 'none'])
      .default('prefix-other')
      .describe('Which locales have a prefix in their URLs.'),
    fallback: z.enum(['show', 'redirect', 'none']).default('show').describe('What a missing translation answers with.'),
  })
  .transform((input, context) => {
    const wantedDefault = input.default ?? input.supported[0] ?? 'en';
    const supported = input.supported.length > 0 ? input.supported : [wantedDefault];
    const lowered = supported.map((tag) => tag.toLowerCase());
    const report = (key: string, message: string, remedy: string) =>
      context.issues.push({ code: 'custom', input, path: [key], message, params: { remedy } });
    const defaultLocale = supported[lowered.indexOf(wantedDefault.toLowerCase())];
    if (!defaultLocale)
      report('default', 'is not among locales.supported', `Add ${wantedDefault} to locales.supported.`);
    if (new Set(lowered).size < lowered.length) report('supported', 'names a locale twice', 'Remove the repeat.');
    return { ...input, default: defaultLocale ?? wantedDefault, supported };
  });

const taxonomy = z.strictObject({
  urlPrefix: sitePath.optional().describe('The path that the pages of terms are under. By default, the name.'),
  minCount: z.int().min(1).default(1).describe('The fewest pages that a term needs to have a page of its own.'),
  sort: z
    .enum(['newest', 'oldest'])
    .optional()
    .describe("The order of a term's pages. By default, newest, but oldest for series."),
});

const taxonomies = z.record(name, z.union([z.literal(false), taxonomy.nullable()])).transform((input) =>
  Object.entries<z.output<typeof taxonomy> | false | null>({
    tags: null,
    categories: null,
    series: null,
    ...input,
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
  title: label.describe('The text of the link.'),
  url: z.string().describe('Where the link leads.'),
  order: z.number().optional().describe('The place in the menu, lowest first.'),
  locale: localeTag.optional().describe('The only locale whose menu has the link.'),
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
  url: webUrl.describe('The address to fetch.'),
  ttlSeconds: seconds.default(60).describe('How long an answer is reused.'),
  headers: z
    .record(
      headerName,
      headerValue.pipe(text('a secret other than the admin token', (value) => !value.includes('EDGEFOLD_TOKEN'))),
    )
    .default({})
    .describe('Headers to send with the request.'),
  timeoutSeconds: z.number().positive().max(20).default(5).describe('How long to wait for an answer.'),
  maxBytes: z.int().positive().max(8_000_000).default(1_000_000).describe('The largest answer allowed.'),
});

const sections = z.strictObject({
  site: site.prefault({}).describe('Facts about the site. Any other key here reaches templates too.'),
  dirs: z
    .strictObject({
      content: folder
        .optional()
        .describe('The folder of pages and files. By default, content, or the site itself if there is none.'),
      templates: folder.default('templates').describe('The folder of Liquid templates.'),
      styles: folder.default('styles').describe('The folder of style sheets.'),
      public: folder.default('public').describe('The folder of files that are served as they are.'),
    })
    .prefault({})
    .describe('Where the parts of the site are.'),
  mounts: mounts.optional().describe('Folders and files relative to the site, each with its place in the content.'),
  exclude: z
    .array(excludeGlob)
    .default([])
    .describe('Globs of files and folders to leave out, relative to the site folder.'),
  includeOnly: z
    .array(excludeGlob)
    .optional()
    .describe('Globs of files that are left out too, but that pages may include.'),
  linkedOnly: z
    .array(text('a glob of files, such as attachments/**', (value) => /[^!./\\\s]/.test(value)))
    .optional()
    .describe(
      'Globs of files that are served only while a published page links to them. A ! first makes an exception.',
    ),
  trailingSlash: z.enum(['always', 'never']).default('always').describe('Whether the URLs of pages end with a slash.'),
  urls: urls.optional().describe('How the names of files and folders are spelled in the URLs of pages.'),
  locales: locales.prefault({}).describe('The languages of the site.'),
  isg: isg.prefault({}).describe('How long rendered pages stay cached.'),
  pagination: z
    .strictObject({
      size: z.int().min(1).max(200).default(10).describe('The entries on each page of a list.'),
      recent: z
        .array(folder)
        .optional()
        .describe('Folders of the content that list all the dated pages below them, as with paginate: recent.'),
    })
    .prefault({})
    .describe('How lists are split into pages.'),
  taxonomies: taxonomies
    .prefault({})
    .describe('Front matter keys whose terms get pages. False turns off tags, categories or series.'),
  search: search.describe('Search of the site.'),
  feeds: feeds.describe('RSS and Atom feeds, or false for none.'),
  sitemap: sitemap.describe('Options for /sitemap.xml, or false for none.'),
  robots: robots.describe('Options for /robots.txt, or false for none.'),
  nav: nav.optional().describe('The pages of a manual in reading order, for its sidebar, breadcrumbs and next links.'),
  llms: llms.describe('Options for /llms.txt and each page as Markdown, or false for neither.'),
  menus: z.record(name, z.array(menuItem)).default({}).describe('Lists of links by name, for templates.'),
  theme: theme.describe('The logo, colours and links of the default theme.'),
  redirects: z.array(redirect).default([]).describe('Paths that have moved.'),
  headers: z
    .record(sitePath, z.record(pageHeaderName, headerValue))
    .default({})
    .describe('Response headers, by glob of URL paths.'),
  sources: z.record(name, source).default({}).describe('Remote data by name, fetched when a page reads it.'),
  collections: collections.prefault({}).describe('Kinds of entries by name, with their folder, URLs and fields.'),
  blocks: blocks.prefault({}).describe("Block types by name, beside the theme's own."),
  markdown: markdown.prefault({}).describe('How Markdown is read.'),
  defaults: defaults
    .optional()
    .describe('Front matter for whole folders or kinds of file. Later items outrank earlier ones.'),
  autolinks: autolinks.prefault([]).describe('Terms whose first use in a page becomes a link.'),
  env: env.prefault([]).describe('The environment variables that templates may read.'),
  plugins: plugins.prefault([]).describe('Local TypeScript files or npm packages that extend the build.'),
  bundles: bundles.prefault([]).describe('Browser scripts and styles to bundle, and the pages that load them.'),
  webhooks: webhooks.prefault([]).describe('Addresses that are told of saves, submissions and finished runs.'),
  sync: sync.optional().describe('The GitHub workflow that a save starts, to bring the edit into git.'),
  ai: ai
    .optional()
    .describe('The model that drafts, rewrites and translates. With this key, a person’s edit locks a field.'),
  mcp: z
    .strictObject({ public: z.boolean().default(false).describe('Whether anybody may read the live pages at /_mcp.') })
    .optional()
    .describe('The MCP server for visitors’ agents.'),
  agents: agents.prefault({}).describe('Roles for models by name, each with a budget.'),
  workflows: workflows.prefault({}).describe('Chains of agents by name, whose drafts go to the review queue.'),
});

/** Runs a check across sections as soon as those sections are valid, whatever else is wrong with the file. */
function whenValid(...keys: (keyof z.output<typeof sections>)[]) {
  return {
    when: ({ value, issues }: z.core.ParsePayload) =>
      isJsonObject(value) && !issues.some(({ path }) => keys.some((key) => key === path?.[0])),
  };
}

export const configSchema = sections
  .superRefine(
    (config, context) => matchLocales(config, reporter(context)),
    whenValid('locales', 'collections', 'autolinks'),
  )
  .superRefine((config, context) => checkNav(config, reporter(context)), whenValid('nav', 'locales'))
  .superRefine((config, context) => checkFields(config, reporter(context)), whenValid('collections', 'blocks'))
  .superRefine(
    (config, context) => checkAgents(config, reporter(context)),
    whenValid('collections', 'ai', 'agents', 'workflows'),
  );
