import type { Config } from '../../../core/foundation/config/config.ts';
import { contentNameOf, locateFile } from '../../../core/foundation/files/location.ts';
import { mountList } from '../../../core/foundation/files/mounts.ts';

/** Where the new site finds its content. */
export interface Layout {
  content: string;
  public?: string;
  mounts: Record<string, string>;
  /** The folders of collections, in the content. */
  collections?: string[];
}

/** No file lies in a folder of this name. */
const NOWHERE = '\0';

function dirsOf(layout: Layout): Config['dirs'] {
  const dirs = { content: layout.content, public: layout.public ?? NOWHERE, templates: NOWHERE, styles: NOWHERE };
  return { ...dirs, mounts: mountList(layout.mounts) };
}

/** Gives a file's name in the content, which `nav` uses. */
export function contentNamer(layout: Layout): (file: string) => string {
  const dirs = dirsOf(layout);
  return (file) => contentNameOf(file, dirs) ?? file;
}

/** Those of these files that the new site would serve unless it is told not to. */
export function wouldServe(files: string[], layout: Layout): string[] {
  const dirs = dirsOf(layout);
  const collections = Object.fromEntries((layout.collections ?? []).map((path) => [path, { path }]));
  return files.filter((file) => locateFile(file, dirs, collections as Config['collections'])?.area === 'content');
}
