import type { Json } from '../../../../core/foundation/json/json.ts';
import { orNote } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { Script, unwrapped } from '../../old-site/script.ts';

/** The value of a data file, or what a script exports. A file that cannot be read is noted, and counts as absent. */
export function dataIn(file: string | undefined, site: OldSite): Json | undefined {
  if (file === undefined || !site.hasFile(file)) return undefined;
  return orNote(site, () =>
    /\.(json|ya?ml)$/.test(file) ? site.data(file) : unwrapped(new Script(site, file).exported()),
  );
}
