import { encodePath } from '../urls/address.ts';
import { ASSETS } from '../urls/reserved.ts';

/**
 * Prefixes a style sheet or a script with a header line that holds its name. Only an object with this header is ever
 * served by its id, and only under that name.
 */
export function addAssetHeader(name: string, text: string): string {
  return `${headerOf(name)}${text}`;
}

export function readAsset(object: string, name: string): string | undefined {
  return object.startsWith(headerOf(name)) ? object.slice(headerOf(name).length) : undefined;
}

function headerOf(name: string): string {
  return `${JSON.stringify({ asset: name })}\n`;
}

export function assetUrl({ asset, name }: { asset: string; name: string }): string {
  return `${ASSETS}/${asset}/${encodePath(name)}`;
}
