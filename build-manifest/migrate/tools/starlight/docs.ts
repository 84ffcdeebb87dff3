import { textAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin, join, nameBelow, withoutExtension } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { respell } from '../../../../core/foundation/urls/respell.ts';
import { isMarkdown } from '../../old-site/file-kinds.ts';
import type { OldUrl } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Locales } from './locales.ts';

export interface OldDoc {
  /** Relative to the site folder. */
  file: string;
  /** Relative to the folder of docs. */
  name: string;
  /** Its URL, with no slash at either end. */
  slug: string;
  fields: JsonObject;
}

const withoutIndex = (path: string) => path.replace(/(^|\/)index$/, '');

export function docsIn(folder: string, site: OldSite): OldDoc[] {
  return site.filesIn(folder).flatMap((file) => {
    const name = nameBelow(folder, file);
    if (!isMarkdown(file) || /(^|\/)_/.test(name)) return [];
    const { fields } = site.page(file);
    const slug = textAt(fields, 'slug') ?? respell(withoutExtension(name), { slugify: true });
    return { file, name, fields, slug: withoutIndex(nameOf(slug)) };
  });
}

/** Astro's own pages, and docs in Markdoc. Only those in Markdown can be kept. */
export function otherPageUrls(source: string, site: OldSite): OldUrl[] {
  const folder = nameOf(source, 'pages');
  const markdoc = site.filesIn(nameOf(source, 'content/docs')).filter((file) => file.endsWith('.mdoc'));
  const pages = site.filesIn(folder).filter((file) => /\.(astro|[jt]s|mdx?|html)$/.test(file) && !file.includes('/_'));
  return [...pages, ...markdoc].flatMap((file) => {
    const name = nameBelow(markdoc.includes(file) ? nameOf(source, 'content/docs') : folder, file);
    const path = `/${withoutIndex(withoutExtension(name))}`;
    if (isMarkdown(file)) return { path, file };
    const message = `This page is ${markdoc.includes(file) ? 'Markdoc' : 'code'}, which is not run`;
    site.note({ code: 'PAGE_IS_CODE', message, remedy: 'Write it again in Markdown, or as a template.', file });
    return path.includes('[') || path === '/404' ? [] : { path };
  });
}

/** Each locale has every page of the default locale, translated or not. */
export function docUrls(docs: OldDoc[], { folders, defaultFolder }: Locales): OldUrl[] {
  const published = docs.filter(({ fields, slug }) => fields.draft !== true && !/(^|\/)404$/.test(slug));
  const others = folders.filter((folder) => folder !== defaultFolder);
  const originals = published.filter(
    ({ slug }) => isWithin(slug, defaultFolder) && !others.some((each) => isWithin(slug, each)),
  );
  return [
    ...published.map(({ slug, file }) => ({ path: `/${slug}`, file })),
    ...others.flatMap((folder) =>
      originals.map(({ slug }) => ({ path: `/${join(folder, nameBelow(defaultFolder, slug))}` })),
    ),
  ];
}
