import type { DialectName } from '../../foundation/config/dialects.ts';
import type { FieldsReader } from '../compile/markdown/dialect.ts';
import { docusaurusFields } from './docusaurus/fields.ts';
import { eleventyFields } from './eleventy/fields.ts';
import { hugoFields } from './hugo/fields.ts';
import { jekyllFields } from './jekyll/fields.ts';
import { mkdocsFields } from './mkdocs/fields.ts';
import { obsidianFields } from './obsidian/fields.ts';
import { starlightFields } from './starlight/fields.ts';
import { vitepressFields } from './vitepress/fields.ts';

/** These are apart from `DIALECTS`, so that a build with nothing to compile does not load the compiler. */
export const FIELD_READERS: Partial<Record<DialectName, FieldsReader>> = {
  docusaurus: docusaurusFields,
  eleventy: eleventyFields,
  hugo: hugoFields,
  jekyll: jekyllFields,
  mkdocs: mkdocsFields,
  obsidian: obsidianFields,
  starlight: starlightFields,
  vitepress: vitepressFields,
};
