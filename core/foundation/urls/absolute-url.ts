/** Resolves `url` to an absolute URL. If `origin` is empty, the result is a path from the site's root instead. */
export function absoluteUrl(url: string, origin: string, base = '/'): string {
  const placeholder = 'https://edgefold.invalid';
  const resolved = URL.parse(url, `${origin || placeholder}${base}`)?.href ?? url;
  return resolved.startsWith(`${placeholder}/`) ? resolved.slice(placeholder.length) : resolved;
}
