import type { Config } from '../../foundation/config/config.ts';
import { locateFile } from '../../foundation/files/location.ts';
import { decodeText } from '../../foundation/formats/decode.ts';
import { EdgefoldError } from '../../foundation/problems/problem.ts';
import type { Included } from '../../foundation/release/compiled.ts';
import { type SplitSource, splitSource } from '../compile/compile.ts';
import { mayHide } from '../compile/fields/other-tools.ts';
import { partOfFile } from '../compile/markdown/file-part.ts';
import { withImpliedFields } from './implied-fields.ts';
import { includeRefused } from './include-rules.ts';
import { pageLocation } from './page-location.ts';
import { formatOf } from './read-entry.ts';

const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY[A-Z ]*-----(?:\s|\\n)+[A-Za-z\d+/]{40}/;

export type WantedPart = Pick<Included, 'file' | 'part' | 'isText'>;

/** Cuts a part out of a file's bytes. Throws if they turn out to be nothing that a page may show. */
export function includedPart(wanted: WantedPart, bytes: Uint8Array, config: Config): Included {
  const { file, part, isText } = wanted;
  const { text, warnings } = decodeText(bytes);
  if (text.includes('\0')) throw includeRefused(file, 'it is not text', 'Link to it instead.');
  requireNoPrivatePage(wanted, text, config);
  const shown = partOfFile(text, part, file);
  if (PRIVATE_KEY.test(text)) throw includeRefused(file, 'it holds a private key');
  return { file, part, text: shown, isEncodingGuessed: warnings.length > 0 || undefined, isText };
}

/**
 * A page may be a draft, scheduled or behind a guard, and its source has fields and comments that it never shows. So a
 * code block cannot include one. Other tools do include pages, and a dialect may if nothing could hide the page.
 */
export function requireNoPrivatePage({ file, isText }: WantedPart, text: string, config: Config): void {
  const location = locateFile(file, config.dirs, config.collections);
  const format = location && formatOf({ location, size: text.length }, config);
  if (!format) return;
  let source: SplitSource | undefined;
  try {
    source = splitSource(text, format);
    if (!source) return;
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
  }
  if (!isText || !source || source.flat || !isPlainPage(location.name, source, config))
    throw includeRefused(
      file,
      'it is a page or an entry',
      'Link to it, or keep an example in a folder such as _examples.',
    );
  const fields = withImpliedFields(source.fields, { file, name: location.name, config });
  if (fields.draft === true || Object.keys(fields).some((key) => mayHide(key, fields)))
    throw includeRefused(file, 'it is a page that is hidden or has a schedule', 'Move the text to a file of its own.');
}

function isPlainPage(name: string, { fields }: SplitSource, config: Config): boolean {
  return (pageLocation(name, fields, config).member?.collection.kind ?? 'page') === 'page';
}
