import { z } from 'zod';
import { isUrl } from '../fields/address.ts';
import { localeTag, name, type Report, relativePath, reporter, reportRepeats } from '../fields/checks.ts';
import { fieldList } from '../fields/definition.ts';
import { label, text } from '../fields/rule.ts';
import { baseOf, withoutExtension } from '../files/names.ts';
import type { Json } from '../json/json.ts';
import { dialects } from './dialects.ts';
import { oneOrMore } from './outputs.ts';

const blockType = z.strictObject({
  label: label.optional().describe('What the editor calls the block.'),
  description: label.optional().describe('What the block is for.'),
  fields: fieldList.prefault([]).describe('The fields that blocks of this type are checked against.'),
});

export const blocks = z.record(
  name,
  z.preprocess((value) => value ?? {}, blockType).meta({ type: ['object', 'null'] }),
);

export const markdown = z.strictObject({
  html: z.boolean().default(true).describe('Whether raw HTML is kept. If not, it shows as text.'),
  breaks: z.boolean().default(false).describe('Whether each line end in a paragraph is a line break.'),
  typographer: z.boolean().default(false).describe('Whether straight quotes become typographic ones.'),
  math: z
    .boolean()
    .optional()
    .describe(
      'Whether TeX between dollar signs, and in math fences, becomes MathML. By default it does not, and the build warns of it.',
    ),
  mermaid: z
    .boolean()
    .optional()
    .describe(
      'Whether Mermaid fences are drawn. By default they are, and the library is published once a page has one.',
    ),
  dialects: dialects.optional().describe('The other tools whose syntax and front matter are read.'),
  includeDirs: z
    .array(relativePath('a folder relative to the site, such as snippets'))
    .optional()
    .describe('The folders in which a dialect looks for the files that a page includes.'),
  append: z
    .array(relativePath('a file relative to the site, such as includes/links.md'))
    .optional()
    .describe('Files that the mkdocs dialect adds to the end of every page, for shared links and abbreviations.'),
});

const term = label.pipe(text('a word or phrase', (value) => value.trim())).transform((value) => value.trim());
const target = text('a site path, such as /about/, or a full address', isUrl);

const autolink = z.strictObject({
  term: term.describe('The word or phrase to link.'),
  url: target.describe('Where the link leads.'),
  title: label.optional().describe('The title attribute of the link.'),
  locale: localeTag.optional().describe('The only locale whose pages get the link.'),
});

export const autolinks = z
  .union([
    z.record(
      text('a word or phrase', (value) => value.trim()),
      target,
    ),
    z.array(autolink),
  ])
  .transform((input, context): z.output<typeof autolink>[] => {
    if (!Array.isArray(input)) return Object.entries(input).map(([word, url]) => ({ term: word.trim(), url }));
    const terms = input.map((link) => (link.locale ? `${link.term} for ${link.locale.toLowerCase()}` : link.term));
    reportRepeats(terms, reporter(context), 'term', 'Keep one link for each term.');
    return input;
  });

export const env = z.array(
  text('the name of a variable, such as ANALYTICS_ID', (value) => /^[a-z_]\w*$/i.test(value)).pipe(
    text('another variable: templates must never see the admin token', (value) => !/^EDGEFOLD_TOKEN$/i.test(value)),
  ),
);

const pluginName = text('a local file, such as ./plugins/icons.ts, or an npm package', (value) => value.trim());

export const plugins = z.array(
  z
    .union([
      z.string().pipe(pluginName),
      z.strictObject({
        use: pluginName.describe('A local TypeScript file or an npm package.'),
        options: z.custom<Json>().optional().describe('What the plugin is called with.'),
      }),
    ])
    .transform((input): { use: string; options?: Json } => (typeof input === 'string' ? { use: input } : input)),
);

const globs = oneOrMore(text('a glob of URL paths, such as /blog/**', (value) => value.trim()));
const ENTRY = 'a file relative to the site, such as scripts/main.ts';

const bundle = z
  .strictObject({
    name: text('letters, digits, dots, - and _', (value) => /^[\p{L}\p{N}_-][\p{L}\p{N}_.-]*$/u.test(value))
      .optional()
      .describe("The name of the output. By default, the entry's file name without its extension."),
    entry: relativePath(ENTRY)
      .pipe(text(ENTRY, (value) => value))
      .describe('The TypeScript, JavaScript or CSS file to start from, relative to the site.'),
    include: globs.prefault(['/**']).describe('Globs of the URL paths whose pages load the bundle.'),
    exclude: globs.prefault([]).describe('Globs of the URL paths whose pages do not.'),
  })
  .transform((input) => ({ ...input, name: input.name ?? withoutExtension(baseOf(input.entry)) }));

export const bundles = z.array(bundle).transform((all, context) => {
  reportRepeats(
    all.map((each) => each.name),
    reporter(context),
    'name',
    'Give each bundle a name of its own.',
  );
  return all;
});

interface Localized {
  locales: { supported: string[] };
  collections: Record<string, { locales?: string[] }>;
  autolinks: { locale?: string }[];
}

/** Tags match without regard to case, so each is respelled in place as `locales.supported` has it. */
export function matchLocales({ locales, collections, autolinks }: Localized, report: Report): void {
  const match = (tag: string, path: (string | number)[]) => {
    const known = locales.supported.find((each) => each.toLowerCase() === tag.toLowerCase());
    const remedy = `Use one of ${locales.supported.join(', ')}, or add ${tag} to locales.supported.`;
    if (!known) report(path, 'is not among locales.supported', remedy);
    return known ?? tag;
  };
  for (const [key, collection] of Object.entries(collections)) {
    collection.locales &&= collection.locales.map((tag, index) => match(tag, ['collections', key, 'locales', index]));
  }
  for (const [index, link] of autolinks.entries()) link.locale &&= match(link.locale, ['autolinks', index, 'locale']);
}
