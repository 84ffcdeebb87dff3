import { type DesignLookup, remembered } from '../../foundation/cascade/cascade.ts';
import { designKeys } from '../../foundation/cascade/design.ts';
import { translate } from '../../foundation/locales/strings.ts';
import type { ReleaseReader } from './release-reader.ts';

/** The site's own strings outrank the theme's. */
export function uiString(
  key: string,
  values: Record<string, unknown>,
  { design, locale, reader }: { design: DesignLookup; locale: string; reader: ReleaseReader },
): string {
  const find = () => {
    const files = (['site', 'theme'] as const).flatMap((layer) => {
      const file = design(designKeys.strings(layer))?.value;
      return file?.kind === 'strings' ? [file.strings] : [];
    });
    return translate(key, values, locale, reader.config.locales.default, files);
  };
  const isPlain = key.length <= 100 && Object.keys(values).length === 0;
  return isPlain ? remembered(design, locale, key, find) : find();
}
