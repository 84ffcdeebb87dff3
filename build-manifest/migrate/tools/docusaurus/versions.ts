import { objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { nameOf } from '../../old-site/names.ts';
import { dataIn } from './data-file.ts';
import type { Section } from './sections.ts';
import type { Settings } from './settings.ts';

const CURRENT = 'current';
const ENDINGS = ['.ts', '.js', '.json', '.cjs', '.mjs', '.mts', '.cts'];

/** A section for each version of a manual, with the one that has no version in its URL first. */
export function versionsOf(manual: Section, settings: Settings): Section[] {
  const { site } = settings;
  const { options } = manual;
  const id = textAt(options, 'id') ?? 'default';
  const prefix = id === 'default' ? '' : `${id}_`;
  const list = `${prefix}versions.json`;
  const released = options.disableVersioning === true ? [] : textsAt(dataIn(list, site));
  const only = textsAt(options, 'onlyIncludeVersions');
  const names = [...(options.includeCurrentVersion === false ? [] : [CURRENT]), ...released].filter(
    (name) => only.length === 0 || only.includes(name),
  );
  const last = settings.text(options, 'lastVersion') ?? names.find((name) => name !== CURRENT) ?? CURRENT;
  const ownSidebars = valueAt(options, 'sidebarPath') === undefined ? undefined : sidebarsFile(manual, settings);

  const sections = names.map((name): Section => {
    const given = objectAt(options, 'versions', name);
    const path = textAt(given, 'path') ?? (name === last ? '' : name === CURRENT ? 'next' : name);
    const stored = `${prefix}versioned_docs/version-${name}`;
    // Some sites copy their docs to the last version's folder just before they build.
    const isCurrent = name === CURRENT || (name === last && !names.includes(CURRENT) && !site.hasFolder(stored));
    const sidebars = isCurrent
      ? ownSidebars
      : site.firstFile(`${prefix}versioned_sidebars/version-${name}-sidebars.json`);
    const label = textAt(given, 'label') ?? (name === CURRENT ? 'Next' : name);
    return {
      ...manual,
      folder: isCurrent ? manual.folder : stored,
      place: nameOf(manual.place, path),
      translated: `${manual.translated}/${name === CURRENT ? name : `version-${name}`}`,
      version: { name, label, isLast: name === last, sidebars },
    };
  });
  return sections.sort((a, b) => Number(b.version?.isLast) - Number(a.version?.isLast));
}

function sidebarsFile({ options }: Section, settings: Settings): string | undefined {
  if (options.sidebarPath === false) return undefined;
  const { site } = settings;
  const given = textAt(options, 'sidebarPath');
  const typed = nameOf(given ?? 'sidebars');
  const stem = typed.replace(/\.(?:[cm]?[jt]s|json)$/, '');
  const file = site.firstFile(typed, ...ENDINGS.map((ending) => stem + ending));
  if (file) return file;
  if (given === undefined) settings.noteCode('sidebarPath');
  else {
    const message = `The file ${typed}, which sidebarPath names, is not found`;
    const remedy = 'Correct sidebarPath and migrate again, or write nav in edgefold.yaml.';
    site.note({ code: 'SETTING_DROPPED', message, remedy, file: settings.file });
  }
  return undefined;
}
