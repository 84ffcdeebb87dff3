import { z } from 'zod';
import { relativePath, reporter } from '../fields/checks.ts';
import { label, sitePath, text } from '../fields/rule.ts';

const SOURCE = 'a folder or a file relative to the site, such as src/pages';

const place = label
  .pipe(
    text('a place in the content, such as blog, or / for its top', (value) =>
      value.split('/').every((segment) => !/^\..|[\\\p{Cc}]/u.test(segment)),
    ),
  )
  .transform((value) => value.split('/').filter((segment) => segment !== '' && segment !== '.'))
  .transform((segments) => segments.join('/').normalize('NFC'));

const source = relativePath(SOURCE).pipe(text(SOURCE, (value) => !/(^|\/)(?!\.\.\/)[^/]+\/\.\.(\/|$)/.test(value)));

export const mounts = z.record(z.string(), place).transform((input, context) => {
  const placeBySource = new Map<string, string>();
  for (const [typed, to] of Object.entries(input)) {
    const { data } = source.safeParse(typed);
    if (data === undefined) reporter(context)([typed], 'cannot be mounted', `Use ${SOURCE}.`);
    else if (placeBySource.has(data)) reporter(context)([typed], 'is mounted twice', 'Give it one place.');
    else placeBySource.set(data, to);
  }
  return Object.fromEntries(placeBySource);
});

export const urls = z.strictObject({
  lowercase: z.boolean().default(false).describe('Whether names are in lower case. Any other case redirects.'),
  hyphenate: z.boolean().default(false).describe('Whether spaces become hyphens, and most punctuation is dropped.'),
  slugify: z.boolean().default(false).describe('Whether names are spelled as GitHub spells the ids of headings.'),
  plus: z.boolean().optional().describe('Whether spaces become plus signs.'),
  dropNumbers: z.boolean().default(false).describe('Whether a number that orders a name, as in 01-setup, is dropped.'),
});

const destination = text('a path or a full address', (value) => /^(\/(?![/\\])|https?:\/\/)[^\p{Cc}]*$/u.test(value));

export const redirect = z.strictObject({
  from: sitePath.describe('The old path, or a glob of paths.'),
  to: destination.describe('The new path or full address.'),
  status: z.literal([301, 302, 303, 307, 308]).default(301).describe('The HTTP status of the answer.'),
});
