import { z } from 'zod';
import { baseOf, extensionOf, resolveName } from '../files/names.ts';
import { isJsonObject } from '../json.ts';
import { decodeLeniently } from '../routes/address.ts';
import { isSoundPath } from '../routes/request-path.ts';
import { isReserved } from '../routes/reserved.ts';
import { label, rule, text } from './rule.ts';

const MAX_FEED_ITEMS = 100;
/** The most that the sitemap protocol allows in one file. */
const MAX_SITEMAP_URLS = 50_000;

/** An output that is on unless it is `false`. `usual` is what `true` stands for. */
function switchable<Options extends z.ZodType>(expected: string, usual: z.input<Options>, options: Options) {
  const fits = (value: unknown) => (Array.isArray(usual) ? Array.isArray(value) : isJsonObject(value));
  return rule<unknown>('CONFIG_INVALID', `false, or ${expected}`, (value) => typeof value === 'boolean' || fits(value))
    .transform((value): unknown => (value === true ? usual : value))
    .pipe(z.union([z.literal(false), options]))
    .prefault(true);
}

export function oneOrMore(item: z.ZodType<string, string>) {
  return z
    .preprocess((value) => (Array.isArray(value) ? value : [value]), z.array(item))
    .meta({ type: ['array', 'string'] });
}

const feedPath = text('a path with an extension, such as /blog/feed.xml', (value) => {
  const path = decodeLeniently(value);
  return /^\/[^?#]*$/.test(value) && isSoundPath(path) && extensionOf(path) !== '';
})
  .transform(decodeLeniently)
  .pipe(
    text(
      'another path: Edgefold answers at this one itself',
      (path) => !isReserved(path) && !/^\/(sitemap(-\d+)?\.xml|robots\.txt|search\.json)$/.test(path),
    ),
  );

const feedFolder = label
  .pipe(
    text(
      'a folder of the content, such as blog',
      (value) => !/\p{Cc}/u.test(value) && resolveName('', value) !== undefined,
    ),
  )
  .transform((value) => resolveName('', value.normalize('NFC')) ?? '');

const feed = z
  .strictObject({
    path: feedPath.optional(),
    format: z.enum(['rss', 'atom']).optional(),
    title: label.optional(),
    description: label.optional(),
    folder: feedFolder.default(''),
    tag: label.optional(),
    limit: z.int().min(1).max(MAX_FEED_ITEMS).default(20),
    content: z.enum(['full', 'excerpt']).default('full'),
  })
  .transform(({ path, format, ...rest }) => ({
    ...rest,
    path: path ?? (format === 'atom' ? '/atom.xml' : '/feed.xml'),
    format: format ?? (/\batom\b/i.test(baseOf(path ?? '')) ? 'atom' : 'rss'),
  }));

export const feeds = switchable('a list of feeds such as { path: /atom.xml, format: atom }', [{}], z.array(feed))
  .transform((given) => given || [])
  .superRefine((all, context) => {
    for (const [index, { path }] of all.entries()) {
      if (all.findIndex((each) => each.path === path) === index) continue;
      const params = { remedy: 'Give each feed a path of its own.' };
      context.addIssue({ code: 'custom', path: [index], message: `repeats the path ${path}`, params });
    }
  });

export const sitemap = switchable(
  'keys such as exclude',
  {},
  z.strictObject({
    exclude: oneOrMore(text('a glob of URL paths, such as /private/**', (value) => value.trim())).default([]),
    maxUrls: z.int().min(1).max(MAX_SITEMAP_URLS).default(MAX_SITEMAP_URLS),
  }),
);

const robotsPaths = oneOrMore(
  text('a path that starts with / or *, such as /private/', (value) => /^([/*]\P{Cc}*)?$/u.test(value)),
).default([]);

const robotsRule = z.strictObject({
  userAgent: oneOrMore(text('the name of a crawler, or "*"', (value) => /^(?! )[ !"$-~]+$/.test(value)))
    .transform((agents) => (agents.length > 0 ? agents : ['*']))
    .default(['*']),
  allow: robotsPaths,
  disallow: robotsPaths,
  crawlDelay: z.number().positive().optional(),
});

export const robots = switchable('keys such as rules', {}, z.strictObject({ rules: z.array(robotsRule).default([]) }));
