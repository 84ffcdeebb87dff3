import type { SourceConfig } from '../../core/foundation/config/config.ts';
import type { Env } from '../platform/env.ts';

/** A source's text. It follows no redirect, so its headers reach the configured URL and no other. */
export async function fetchSource({ url, headers, timeoutSeconds, maxBytes }: SourceConfig, env: Env): Promise<string> {
  const filled = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), withSecrets(value, env)]);
  const response = await fetch(url, {
    headers: { accept: 'application/json', ...Object.fromEntries(filled) },
    redirect: 'manual',
    cache: 'no-store',
    signal: AbortSignal.timeout(timeoutSeconds * 1000),
  });
  if (!response.ok || !response.body) {
    await response.body?.cancel();
    throw new Error(`It answered ${response.status}`);
  }
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`It sent more than ${maxBytes} bytes`);
    text += decoder.decode(chunk, { stream: true });
  }
  return text + decoder.decode();
}

function withSecrets(value: string, env: Env): string {
  return value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const secret: unknown = name === 'EDGEFOLD_TOKEN' ? undefined : Reflect.get(env, name);
    if (typeof secret !== 'string') throw new Error(`The secret ${name} is not set`);
    return secret.trim();
  });
}
