import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from '../../read/site-folders.ts';
import type { ToolReader } from '../old-site/migration.ts';

export interface Tool {
  name: string;
  /** The file or folder that shows a site to be this tool's, if there is one. */
  signIn(dir: string): string | undefined;
  load(): Promise<{ read: ToolReader }>;
}

/** By the name that `--from` takes. If a folder has the signs of several, the first is taken. */
export const TOOLS: Record<string, Tool> = {
  mkdocs: {
    name: 'MkDocs',
    signIn: (dir) => firstOf(dir, /^mkdocs\.ya?ml$/),
    load: () => import('./mkdocs/mkdocs.ts'),
  },
  docusaurus: {
    name: 'Docusaurus',
    signIn: (dir) => firstOf(dir, /^docusaurus\.config\.[cm]?[jt]s$/),
    load: () => import('./docusaurus/docusaurus.ts'),
  },
  starlight: {
    name: 'Starlight',
    signIn: (dir) => firstOf(dir, /^astro\.config\.[cm]?[jt]s$/, /starlight/),
    load: () => import('./starlight/starlight.ts'),
  },
  vitepress: {
    name: 'VitePress',
    signIn: (dir) => firstOf(dir, /^\.vitepress$/),
    load: () => import('./vitepress/vitepress.ts'),
  },
  mdbook: {
    name: 'mdBook',
    signIn: (dir) =>
      firstOf(dir, /^book\.toml$/) ?? (existsSync(join(dir, 'src/SUMMARY.md')) ? 'src/SUMMARY.md' : undefined),
    load: () => import('./mdbook/mdbook.ts'),
  },
  hugo: {
    name: 'Hugo',
    signIn: (dir) =>
      firstOf(dir, /^hugo\.(toml|ya?ml|json)$/) ??
      firstOf(dir, /^config\.(toml|ya?ml|json)$/, /baseurl/i) ??
      (existsSync(join(dir, 'config/_default')) ? 'config/_default' : undefined),
    load: () => import('./hugo/hugo.ts'),
  },
  eleventy: {
    name: 'Eleventy',
    signIn: (dir) =>
      firstOf(dir, /^(\.eleventy|eleventy\.config)\.[cm]?[jt]s$/) ??
      firstOf(dir, /^package\.json$/, /@11ty\/eleventy"/),
    load: () => import('./eleventy/eleventy.ts'),
  },
  jekyll: {
    name: 'Jekyll',
    signIn: (dir) => firstOf(dir, /^_config\.(ya?ml|toml)$/) ?? firstOf(dir, /^_posts$/),
    load: () => import('./jekyll/jekyll.ts'),
  },
  obsidian: {
    name: 'Obsidian',
    signIn: (dir) => firstOf(dir, /^\.obsidian$/),
    load: () => import('./obsidian/obsidian.ts'),
  },
};

export function toolsIn(dir: string): { key: string; tool: Tool; sign: string }[] {
  return Object.entries(TOOLS).flatMap(([key, tool]) => {
    const sign = tool.signIn(dir);
    return sign === undefined ? [] : { key, tool, sign };
  });
}

function firstOf(dir: string, name: RegExp, text?: RegExp): string | undefined {
  const hasText = (path: string) => !text || (!isFolder(path) && text.test(readFileSync(path, 'utf8')));
  return readdirSync(dir).find((each) => name.test(each) && existsSync(join(dir, each)) && hasText(join(dir, each)));
}
