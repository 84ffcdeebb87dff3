export function isFullUrl(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** A URL that starts at the top of the site, unless it names a scheme. */
export function rooted(url: string): string {
  return isFullUrl(url) || url.startsWith('/') ? url : `/${url}`;
}

/** Percent-encodes what a global pattern matches, even the signs that `encodeURIComponent` leaves, such as brackets. */
export function encodeSigns(text: string, signs: RegExp): string {
  const asCode = (sign: string) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return text.replace(signs, (sign) => encodeURIComponent(sign).replace(/[!'()*]/, asCode));
}
