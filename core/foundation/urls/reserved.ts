export const ASSETS = '/_assets';

/** Paths that the Worker answers itself, so no page or file may have them. */
export function isReserved(path: string): boolean {
  return /^\/_(admin|api|assets|forms|images|mcp)(\/|$)/.test(path);
}

/** The key of a file of `styles/` in the `files` table. Visitors reach it by a relative URL in a style sheet. */
export function styleFilePath(name: string, theme: boolean): string {
  return `${ASSETS}/${theme ? 'theme' : 'site'}/${name}`;
}

export const FORMS = '/_forms';

/** A field of every form that people never see, and so only robots fill in. */
export const HONEYPOT = '_website';
