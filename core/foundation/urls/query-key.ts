const MAX_PARAMETERS_TRIED = 4;

/** A query with no `?`, spelled the same whatever the order and the encoding of its parameters. */
export function queryKey(query: string | URLSearchParams): string {
  const parameters = new URLSearchParams(query);
  parameters.sort();
  return parameters.toString();
}

/** The keys that a request may match: its whole query, and then each parameter, since links pick up others as they are shared. */
export function queryKeysOf(query: URLSearchParams | undefined): string[] {
  if (!query) return [];
  const parameters = query.toString().split('&').slice(0, MAX_PARAMETERS_TRIED);
  return [...new Set([queryKey(query), ...parameters])].filter(Boolean);
}
