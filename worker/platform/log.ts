/** One line of JSON, which Workers Logs indexes by field. An error is logged as its message. */
export function log(level: 'info' | 'warn' | 'error', event: string, fields: Record<string, unknown> = {}): void {
  console[level](
    JSON.stringify({ level, event, ...fields }, (_, value) => (value instanceof Error ? String(value) : value)),
  );
}
