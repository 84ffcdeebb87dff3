import { z } from 'zod';
import { localeTag, name, type Report, relativePath, reporter } from '../fields/checks.ts';
import { definitionsIn, fieldList } from '../fields/definition.ts';
import type { BlockTypes } from '../fields/field.ts';
import { label, sitePath, text } from '../fields/rule.ts';
import { suggest } from '../problems/suggest.ts';
import { isSafePath } from '../urls/request-path.ts';
import { isReserved } from '../urls/reserved.ts';

const SORT = /^(-?)(?!-)([^\s:]+)(?:(?::| +|: +)(asc|desc))?$/i;
const PLACEHOLDER = /\{[^{}/\s]([^{}/]*[^{}/\s])?\}/g;

const contentFolder = label
  .pipe(relativePath('a folder of the content, such as blog'))
  .pipe(text('a folder inside the content, such as blog', (value) => !value.split('/').includes('..')));

const route = sitePath
  .pipe(text('a path with no ?, #, // or .., such as /blog/', (value) => isSafePath(value) && !/[?#]/.test(value)))
  .pipe(text('another path: Edgefold answers at this one itself', (value) => !isReserved(value)))
  .transform((value) => value.normalize('NFC'));

const urlPrefix = route
  .pipe(text('a plain path such as /blog/, or routePattern for one with {slug}', (value) => !/[{}]/.test(value)))
  .transform((value) => value.replace(/\/$/, ''));

const routePattern = route.pipe(
  text(
    'field names in braces, such as /blog/{year}/{slug}/',
    (value) => !/[{}]|\/:/.test(value.replace(PLACEHOLDER, '')),
  ),
);

const sortText = text('a field with its direction, such as title, -date or date desc', (value) => {
  const [, minus, field, direction] = SORT.exec(value) ?? [];
  return field && !(minus && direction);
}).transform((value): { field: string; direction: 'asc' | 'desc' } => {
  const [, minus, field = '', direction] = SORT.exec(value) ?? [];
  return { field, direction: minus || direction?.toLowerCase() === 'desc' ? 'desc' : 'asc' };
});

const sortKeys = z.strictObject({
  field: text('the name of a field', (value) => value.trim()).describe('The field to sort by.'),
  direction: z.enum(['asc', 'desc']).default('asc').describe('Smallest or largest first.'),
});

const collection = z
  .strictObject({
    label: label.optional().describe('What the editor calls the collection.'),
    description: label.optional().describe('What the collection holds.'),
    kind: z
      .enum(['page', 'data', 'snippet', 'global', 'form'])
      .default('page')
      .describe('What the entries are. Only pages have a URL.'),
    path: contentFolder.optional().describe('The folder of the content with the entries. By default, the name.'),
    data: label.optional().describe('The name of a data file whose records are the entries.'),
    urlPrefix: urlPrefix.optional().describe('The path that the pages are under, such as /blog/.'),
    routePattern: routePattern
      .optional()
      .describe('The path of each page, with {slug}, {year}, {month}, {day} or any field in braces.'),
    defaultSort: z
      .union([z.string().pipe(sortText), sortKeys])
      .optional()
      .describe('The order of the entries, such as title, -date or date desc.'),
    locales: z.array(localeTag).min(1).optional().describe('The locales that have entries, from locales.supported.'),
    singleton: z.boolean().optional().describe('Whether there is one entry only. By default, true for a global alone.'),
    public: z.boolean().optional().describe('Whether anybody may read the live entries at /_api/content/NAME.'),
    redirect: sitePath.optional().describe('For a form: the page to show once it is sent.'),
    fields: fieldList.prefault([]).describe('The fields that entries are checked against.'),
  })
  .transform((options, context) => {
    const report = reporter(context);
    const { kind, urlPrefix, routePattern, singleton = kind === 'global' } = options;
    if (kind === 'form' && options.public) report(['public'], 'cannot be set: submissions are private', 'Remove it.');
    if (kind !== 'page') {
      for (const key of (['urlPrefix', 'routePattern'] as const).filter((each) => options[each] !== undefined)) {
        report([key], `has no effect: entries of kind ${kind} have no URL`, `Remove ${key}, or set kind: page.`);
      }
    } else if (routePattern !== undefined && urlPrefix !== undefined) {
      report(['routePattern'], 'cannot go with urlPrefix', 'Keep one of them.');
    } else if (routePattern !== undefined && !routePattern.includes('{') && !singleton) {
      report(['routePattern'], 'gives every entry the same URL', 'Add {slug} to it, or set singleton: true.');
    }
    return { ...options, singleton };
  });

export const collections = z
  .record(name, z.preprocess((value) => value ?? {}, collection).meta({ type: ['object', 'null'] }))
  .transform((byName, context) => {
    const all = Object.entries(byName).map(([key, each]) => [key, { ...each, path: each.path ?? key }] as const);
    for (const [key, { path }] of all) {
      const [first] = all.find(([, each]) => each.path === path) ?? [];
      if (first === key) continue;
      reporter(context)([key, 'path'], `is also the folder of ${first}`, 'Give each collection a folder of its own.');
    }
    return Object.fromEntries(all);
  });

interface Declared {
  collections: z.output<typeof collections>;
  blocks: BlockTypes;
}

/** The checks on fields that need the rest of the config: where `isBody` is set, and what a reference names. */
export function checkFields({ collections, blocks }: Declared, report: Report): void {
  const known = Object.keys(collections);
  const otherwise = known.length > 0 ? `Use one of ${known.join(', ')}, or declare it` : 'Declare it';
  for (const [section, owners] of Object.entries({ collections, blocks })) {
    for (const [owner, { fields }] of Object.entries<BlockTypes[string]>(owners)) {
      for (const [field, path] of definitionsIn(fields, [section, owner, 'fields'])) {
        if (field.type === 'markdown' && field.isBody && (owners === blocks || !fields.includes(field))) {
          report([...path, 'isBody'], 'has no effect here', "Remove it: the body is one of a collection's own fields.");
        }
        if (field.type !== 'reference' || known.includes(field.collection)) continue;
        const suggestion = suggest(field.collection, known);
        const remedy = suggestion ? `Did you mean ${suggestion}?` : `${otherwise} under collections.`;
        report([...path, 'collection'], `names ${field.collection}, which is not a collection`, remedy);
      }
    }
  }
}
