import type { Config } from '../../../foundation/config/config.ts';
import { extensionOf, resolveName, withoutExtension } from '../../../foundation/files/names.ts';
import { publicFileNames } from '../mdx/links.ts';

/** A relative link is left to the browser, so it starts at the page's URL, which ends in a slash. */
export function starlightLinkNames(path: string, from: string, config: Config): (string | undefined)[] {
  if (extensionOf(path) !== '') return publicFileNames(path, from, config);
  if (!/^[^/]/.test(path) || config.trailingSlash === 'never') return [];
  return [resolveName(withoutExtension(from).replace(/(^|\/)index$/, ''), path)];
}
