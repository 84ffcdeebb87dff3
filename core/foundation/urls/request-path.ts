const MAX_PATH_LENGTH = 4096;

/**
 * A URL's path decoded and in NFC, or nothing if no file could have it. Everything that routes or redirects starts
 * from this, so nothing later meets `//host`, a backslash, `..` or a control character.
 */
export function parseRequestPath(pathname: string): string | undefined {
  if (pathname.length > MAX_PATH_LENGTH || !pathname.startsWith('/') || /%2f/i.test(pathname)) return undefined;
  try {
    const path = /^[\w/.-]*$/.test(pathname) ? pathname : decodeURIComponent(pathname).normalize('NFC');
    return isSafePath(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

export function isSafePath(path: string): boolean {
  return !/\/\/|\\|\p{Cc}|\/\.\.?(\/|$)/u.test(path);
}
