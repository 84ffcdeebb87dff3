import type { Category } from '../files/category.ts';
import { baseOf, join, upwardFrom, withoutExtension } from '../files/names.ts';

/** What is being rendered, as far as the cascade cares. */
export interface Subject {
  /** `attachment` is a file that is not a page. It gets a page only if there is a template for its kind. */
  kind: 'file' | 'attachment' | 'folder' | 'taxonomy' | 'term' | 'search' | 'error';
  /** The folder where the search for templates starts. It has no locale in it, so that translations share templates. */
  folder: string;
  /** The top-level locale folder that the subject is in, if any. */
  localeFolder?: string;
  /** The subject's path in the content folder, then the same path without its locale. */
  names?: string[];
  extension?: string;
  category?: Category;
}

export const WRAPPERS = ['base', 'layout'];

/** Nearest first. A locale's own folder comes just before the shared one. */
export function foldersOf({ folder, localeFolder }: Subject): string[] {
  return upwardFrom(folder).flatMap((each) => (localeFolder ? [join(localeFolder, each), each] : [each]));
}

/** Most specific first. Styles add up in the opposite order. */
export function candidatesOf(subject: Subject): string[] {
  const { kind, extension, category, names = [] } = subject;
  const stem = kind === 'attachment' ? '__file' : `__${kind}`;
  const kinds = [extension, category].filter(Boolean).map((each) => `${stem}.${each}`);
  if (kind !== 'attachment') kinds.push(stem);
  // A page named base.md or layout.md is not rendered by the wrapper of that name.
  const byName = names.flatMap((name) =>
    WRAPPERS.includes(withoutExtension(baseOf(name))) ? [name] : [name, withoutExtension(name)],
  );
  const byKind = foldersOf(subject).flatMap((folder) => kinds.map((each) => join(folder, each)));
  return [...new Set([...byName, ...byKind])];
}

/** General to specific. */
export function styleCandidatesOf(subject: Subject): string[] {
  const bases = foldersOf(subject).map((folder) => join(folder, 'base'));
  const rest = candidatesOf(subject.kind === 'attachment' ? { ...subject, kind: 'file' } : subject);
  return [...rest, ...bases].reverse().map((name) => `${name}.css`);
}
