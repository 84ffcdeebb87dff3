import { locateFile } from '../../foundation/files/location.ts';
import type { Root, Section } from '../../foundation/release/release.ts';
import { EVERY_KEY } from '../../foundation/tree/table.ts';
import type { Changes } from './entry.ts';
import type { ReleaseWriter } from './release-writer.ts';
import { liesWithin, sectionHeadedBy } from './sections.ts';

export function sectionsAfter(changes: Changes, { sections = [], config }: Root): Root['sections'] {
  const after = sections.filter(({ file }) => !changes.has(file));
  for (const [file, entry] of changes) {
    if (!entry?.page) continue;
    const location = locateFile(file, config.dirs, config.collections);
    const section = location && sectionHeadedBy(file, location.name, entry.page.fields, config);
    if (section) after.push(section);
  }
  return after.length > 0 ? after.sort((a, b) => (a.file < b.file ? -1 : 1)) : undefined;
}

/** The stored files under each section whose rules have changed. An edit of an index's text alone gives none. */
export async function filesOfChangedSections(
  writer: ReleaseWriter,
  base: Root,
  after: Section[] = [],
): Promise<string[]> {
  const { sections: before = [], config } = base;
  const changed = [...missingFrom(before, after), ...missingFrom(after, before)];
  const files: string[] = [];
  if (changed.length === 0) return files;
  await writer.table('sources').walk(EVERY_KEY, {
    visit({ key: file }) {
      const location = locateFile(file, config.dirs, config.collections);
      if (location?.area === 'content' && liesWithin(location.name, changed, config)) files.push(file);
      return true;
    },
  });
  return files;
}

function missingFrom(known: Section[], sections: Section[]): Section[] {
  const texts = new Set(known.map((section) => JSON.stringify(section)));
  return sections.filter((section) => !texts.has(JSON.stringify(section)));
}
