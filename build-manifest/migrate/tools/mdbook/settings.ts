import { objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json, JsonObject } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';

/** The preprocessors whose work the dialect or Edgefold itself does. */
const REPLACED = new Set(['links', 'index', 'mermaid', 'katex', 'admonish', 'alerts', 'toc', 'pagetoc']);

/** `root` is the book's folder within the site's. */
export function themeOf(html: JsonObject, root: string): NewConfig['theme'] {
  const repository = textAt(html, 'git-repository-url');
  const edit = /^(.*)\{path\}$/.exec(textAt(html, 'edit-url-template') ?? '')?.[1];
  return {
    editUrl: root && edit?.endsWith(`/${root}/`) ? edit.slice(0, -root.length - 1) : edit,
    social: repository ? [{ title: 'Repository', url: repository }] : undefined,
  };
}

/** Notes what of book.toml needs a hand. */
export function noteLeftovers(site: OldSite, file: string, book: Json, root: string): void {
  const html = objectAt(book, 'output', 'html');
  for (const name of Object.keys(objectAt(book, 'preprocessor')).filter((each) => !REPLACED.has(each))) {
    const remedy = 'Write out what it adds to the pages, or give each tag that it reads a component.';
    site.note({ code: 'PLUGIN_NOT_RUN', message: `The preprocessor ${name} is not run`, remedy, file });
  }
  const themeFolder = nameOf(root, textAt(html, 'theme') ?? 'theme');
  const own = [
    ...(site.hasFolder(themeFolder) ? [`${themeFolder}/`] : []),
    ...textsAt(html, 'additional-css'),
    ...textsAt(html, 'additional-js'),
  ];
  if (own.length > 0) {
    const remedy = 'Put the styles that the book needs into styles/, and list its scripts under bundles.';
    site.note({ code: 'THEME_NOT_USED', message: `The book’s own theme is not used: ${own.join(', ')}`, remedy, file });
  }
  if (valueAt(html, 'edit-url-template') !== undefined && !themeOf(html, root)?.editUrl) {
    const message = 'edit-url-template does not end with {path}, so pages have no link to edit them';
    site.note({ code: 'SETTING_DROPPED', message, remedy: 'Set theme.editUrl in edgefold.yaml.', file });
  }
}
