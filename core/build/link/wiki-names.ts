import type { Config } from '../../foundation/config/config.ts';
import { pageFormatOf } from '../../foundation/files/category.ts';
import { baseOf, extensionOf, withoutExtension } from '../../foundation/files/names.ts';
import type { Slot } from '../../foundation/release/compiled.ts';
import type { List } from '../../foundation/release/lists.ts';
import type { FileRoute } from '../../foundation/release/rows.ts';
import { decodeLeniently } from '../../foundation/urls/address.ts';
import { splitTarget } from '../../foundation/urls/link-key.ts';
import type { LinkOptions } from './describe-page.ts';
import { oneLine } from './field-reader.ts';
import { type LinkTarget, names } from './names.ts';
import { isLinkedBefore } from './versions.ts';

/** A member of a `names.wiki` group. With neither mark, it is there for its node or its title. */
export interface NamedPage extends LinkTarget {
  /** Its file's path with no extension, where the node has lost the file's name, as that of a README has. */
  name?: string;
  isAlias?: true;
}

export interface NamedFile {
  file: FileRoute;
  /** The folder of the hidden section that it lies in. Only the pages there find it by name. */
  section?: string;
}

/** A link that may give only the end of its target's path, in any letter case. */
export interface NameSearch {
  typed: string;
  /** The linking page's path in the content folder. */
  from: string;
  kind: 'link' | 'embed' | 'image';
  isWiki: boolean;
  /** The release is from before version 9, where only the whole name was looked up. */
  isLegacy?: true;
}

/** More groups of the `names` table. Each is for the last part of a path. */
export const fileNames = {
  files: (path: string): List<NamedFile> => `named:${folded(baseOf(path))}`,
  /** The searches of published pages, which a withheld file of that name is served for. */
  wanted: (path: string): List<NameSearch> => `wanted:${folded(baseOf(path))}`,
};

export function folded(name: string): string {
  return oneLine(name).normalize().toLowerCase();
}

/** In a vault, a Markdown link may be a bare name too, and a path from the top outranks a neighbour. */
export function isVault({ markdown }: Config): boolean {
  return markdown.dialects?.includes('obsidian') ?? false;
}

export function nameSearchOf(slot: Slot, from: string, options: LinkOptions): NameSearch | undefined {
  const isLegacy = isLinkedBefore(9, options) || undefined;
  if (slot.slot === 'wiki')
    return { typed: slot.target, from, kind: slot.embed ? 'embed' : 'link', isWiki: true, isLegacy };
  const isWiki = slot.slot === 'image' && slot.isWiki === true;
  if (isLegacy || !(isWiki || isVault(options.config))) return undefined;
  const typed = decodeLeniently(splitTarget(slot.target)[0]);
  const isUrl = typed.endsWith('/') || (typed.startsWith('/') && extensionOf(typed) === '');
  return isUrl ? undefined : { typed, from, kind: slot.slot === 'image' ? 'image' : 'link', isWiki };
}

export function pageNameOf({ typed }: NameSearch): string {
  return pageFormatOf(extensionOf(typed)) ? withoutExtension(typed) : typed;
}

/** The group of the whole name, which may be a title with a slash in it, and then that of its last part. */
export function pageGroupsOf(search: NameSearch): List<NamedPage>[] {
  const name = pageNameOf(search);
  return search.kind === 'image' ? [] : [...new Set([name, search.isLegacy ? name : baseOf(name)].map(names.wiki))];
}

export function fileGroupOf({ typed }: NameSearch): List<NamedFile> | undefined {
  const extension = extensionOf(typed);
  return extension === '' || pageFormatOf(extension) === 'markdown' ? undefined : fileNames.files(typed);
}
