/** Whether a `Cache-Control` forbids a shared cache to keep the response. */
export function isPrivate(cacheControl: string | null | undefined): cacheControl is string {
  return /(?:^|,)\s*(?:private|no-store)\b/i.test(cacheControl ?? '');
}
