/** Names here are relative, with forward slashes. The parent of a top-level name is the empty string. */
export function parentOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('/')));
}

export function baseOf(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

export function join(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

/** Whether a name is a folder's own, or lies below it. */
export function isWithin(name: string, folder: string): boolean {
  return folder === '' || name === folder || name.startsWith(`${folder}/`);
}

/** What is left of a name that `isWithin` a folder. */
export function nameBelow(folder: string, name: string): string {
  return folder ? name.slice(folder.length + 1) : name;
}

/** In lower case, without the dot. */
export function extensionOf(name: string): string {
  return /[^/]\.([^./]+)$/.exec(name)?.[1]?.toLowerCase() ?? '';
}

export function withoutExtension(name: string): string {
  return name.replace(/(?<=[^/])\.[^./]+$/, '');
}

/** A folder and each of its parents, ending with the empty string. */
export function upwardFrom(folder: string): string[] {
  return folder ? [folder, ...upwardFrom(parentOf(folder))] : [''];
}

/** Follows `..` and `.` in `relative`. Gives nothing when it climbs out of the top folder. */
export function resolveName(folder: string, relative: string): string | undefined {
  const segments = folder ? folder.split('/') : [];
  for (const segment of relative.split('/')) {
    if (segment === '..') {
      if (segments.length === 0) return undefined;
      segments.pop();
    } else if (segment !== '' && segment !== '.') {
      segments.push(segment);
    }
  }
  return segments.join('/');
}

/** `2024-03-05-getting_started` reads as "Getting started". */
export function readableName(name: string): string {
  const words = name
    .replace(/^\d{4}-\d\d?-\d\d?-(?=.)/, '')
    .replace(/(?<!\d)-|-(?!\d)|_/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  return words.replace(/^./u, (letter) => letter.toUpperCase()) || name;
}
