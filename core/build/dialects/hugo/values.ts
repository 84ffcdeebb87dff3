import { pageFormatOf } from '../../../foundation/files/category.ts';
import { extensionOf, withoutExtension } from '../../../foundation/files/names.ts';
import type { Json } from '../../../foundation/json/json.ts';
import { decodeLeniently, encodePath } from '../../../foundation/urls/address.ts';
import { splitTarget } from '../../../foundation/urls/link-key.ts';
import { valueNamed } from '../../compile/fields/other-tools.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { encodeSigns } from '../values/urls.ts';
import { argumentOf, type Tag } from './shortcode-tags.ts';

const ENDS_A_LINK = /[\s()"<>]/g;

/** `ref` and `relref` become a link to the page's file. `hugoLinks` has the ways in which that is looked for. */
export function referenceOf(tag: Tag): string {
  const [typed, fragment] = splitTarget((argumentOf(tag, 'path', 0) ?? '').trim());
  const lang = argumentOf(tag, 'lang');
  if (typed === '' && fragment) return encodeSigns(fragment, ENDS_A_LINK);
  const path = decodeLeniently(typed).replace(/(?<=.)\/$/, '');
  let stem = pageFormatOf(extensionOf(path)) ? withoutExtension(path) : path;
  if (/(^|\/)\.{0,2}$/.test(stem)) stem = `${stem.replace(/\.$/, './')}_index`;
  const name = lang && !stem.endsWith(`.${lang}`) ? `${stem}.${lang}` : stem;
  return encodeSigns(`${encodePath(name).replaceAll(':', '%3A')}.md${fragment}`, ENDS_A_LINK);
}

/** The page's field of that name, or else the site's. A dot leads into a map. */
export function parameterOf(tag: Tag, { fields, options }: DialectPage): string | undefined {
  const keys = (argumentOf(tag, 0) ?? '').split('.');
  const holders = [valueNamed(fields, 'params'), fields, options.site?.params];
  const values = holders.map((holder) => keys.reduce<Json | undefined>((inner, key) => valueNamed(inner, key), holder));
  return values.find((value) => value !== undefined && typeof value !== 'object')?.toString();
}
