import { type Lookup, remembered } from '../cascade/cascade.ts';
import { designKeys } from '../cascade/design.ts';
import { translate } from '../locales/strings.ts';
import type { Reading } from './reading.ts';

/** The site's own strings outrank the theme's. */
export function uiString(
  key: string,
  values: Record<string, unknown>,
  { design, locale, reading }: { design: Lookup; locale: string; reading: Reading },
): string {
  const find = () => {
    const files = (['site', 'theme'] as const).flatMap((layer) => {
      const file = design(designKeys.strings(layer))?.value;
      return file?.kind === 'strings' ? [file.strings] : [];
    });
    return translate(key, values, locale, reading.config.locales.default, files);
  };
  const isPlain = key.length <= 100 && Object.keys(values).length === 0;
  return isPlain ? remembered(design, locale, key, find) : find();
}
