import { z } from 'zod';
import { text } from '../fields/rule.ts';
import { oneOrMore } from './outputs.ts';

const DIALECT_NAMES = [
  'docusaurus',
  'eleventy',
  'hugo',
  'jekyll',
  'mdbook',
  'mdx',
  'mkdocs',
  'obsidian',
  'starlight',
  'vitepress',
] as const;

export type DialectName = (typeof DIALECT_NAMES)[number];

export const dialects = z
  .preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(z.enum(DIALECT_NAMES)))
  .meta({ type: ['string', 'array'] });

const fileGlob = text('a glob of files, such as blog/** or *.html', (value) =>
  /^(?!!).*[^./\\\s]/.test(value),
).transform((value) => value.replaceAll('\\', '/').replace(/^\.\//, '/').normalize('NFC'));

export const defaults = z.array(
  z.strictObject({
    files: oneOrMore(fileGlob).describe('Globs of files and folders, relative to the site folder, as under exclude.'),
    fields: z
      .record(z.string(), z.json())
      .describe('The front matter that those pages have unless they say otherwise.'),
  }),
);
