import { encodePath } from '../urls/address.ts';
import { ASSETS } from '../urls/reserved.ts';

/** A style sheet's or a script's object opens with its name. Only such an object is ever served by its id, and only under that name. */
export function sealAsset(name: string, text: string): string {
  return `${markOf(name)}${text}`;
}

export function openAsset(object: string, name: string): string | undefined {
  return object.startsWith(markOf(name)) ? object.slice(markOf(name).length) : undefined;
}

function markOf(name: string): string {
  return `${JSON.stringify({ asset: name })}\n`;
}

export function assetUrl({ asset, name }: { asset: string; name: string }): string {
  return `${ASSETS}/${asset}/${encodePath(name)}`;
}
