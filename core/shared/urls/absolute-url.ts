/** A URL that works away from the site. With no `origin` the best there is, is a path from the site's root. */
export function absoluteUrl(url: string, origin: string, base = '/'): string {
  const stand = 'https://edgefold.invalid';
  const resolved = URL.parse(url, `${origin || stand}${base}`)?.href ?? url;
  return resolved.startsWith(`${stand}/`) ? resolved.slice(stand.length) : resolved;
}
