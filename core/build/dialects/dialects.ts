import type { DialectName } from '../../foundation/config/dialects.ts';
import type { CompileOptions } from '../../foundation/release/compiled.ts';
import type { Dialect } from '../compile/markdown/dialect.ts';
import { docusaurus } from './docusaurus/docusaurus.ts';
import { eleventy } from './eleventy/eleventy.ts';
import { hugo } from './hugo/hugo.ts';
import { jekyll } from './jekyll/jekyll.ts';
import { mdbook } from './mdbook/mdbook.ts';
import { mdx } from './mdx/mdx.ts';
import { mkdocs } from './mkdocs/mkdocs.ts';
import { obsidian } from './obsidian/obsidian.ts';
import { starlight } from './starlight/starlight.ts';
import { vitepress } from './vitepress/vitepress.ts';

/** Where two tools share a syntax, a warning names the one that comes first. */
export const DIALECTS: Record<DialectName, Dialect> = {
  mkdocs,
  mdbook,
  hugo,
  jekyll,
  eleventy,
  obsidian,
  mdx,
  docusaurus,
  starlight,
  vitepress,
};

/** The dialects that a page is read in, each after those that it builds on. */
export function dialectsFor({ dialects = [], isMdx }: CompileOptions): Dialect[] {
  const withBases = (dialect: Dialect): Dialect[] => [...(dialect.bases ?? []).flatMap(withBases), dialect];
  return [...new Set([...(isMdx ? [mdx] : []), ...dialects.map((name) => DIALECTS[name])].flatMap(withBases))];
}
