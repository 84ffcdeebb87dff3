import { Cascade } from '../../foundation/cascade/cascade.ts';
import { Design } from '../../foundation/cascade/design.ts';
import { parentOf } from '../../foundation/files/names.ts';
import { byOrder, lists } from '../../foundation/release/lists.ts';
import { localeOfPath } from '../site/find-page.ts';
import { relatedPages } from '../site/related.ts';
import { ReleaseReader } from '../site/release-reader.ts';
import type { Visit } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { translationsOf } from '../site/translations.ts';

// Templates ask for one thing after another, and each could cost a round of reads. These functions start the likely
// reads together. They record no tags and ignore failures: code that needs an object will get the error itself.

const ignore = () => undefined;

/** What nearly every page needs, whatever its route turns out to be. */
export function readAheadForPath(path: string, site: Site): void {
  const reader = new ReleaseReader(site);
  reader.design().catch(ignore);
  reader.list(lists.node(localeOfPath(path, reader), ''), 1).catch(ignore);
}

/** What a page's templates may want of it and its surroundings. */
export async function readAheadForPage({ view: { route, subject } }: Visit, site: Site): Promise<void> {
  site.nodes.wasCold = false;
  if (!route) return;
  const { card: summary, file, handles } = route;
  const reader = new ReleaseReader(site);
  reader.body(file).catch(ignore);
  translationsOf({ ...summary, handles }, reader).catch(ignore);
  const design = await Design.of(site.release.root, site.nodes);
  const usesTheme = new Cascade(subject, (key) => design.get(key)).choose(route.fields).page?.value.theme;
  const mentions = (pattern: RegExp) =>
    design.files.some(
      ({ value }) => value.kind === 'template' && (usesTheme || !value.theme) && pattern.test(value.source),
    );
  if (summary.node !== '' && mentions(/page\.(prev|next|siblings)\b/)) {
    reader.around(lists.children(summary.locale, parentOf(summary.node)), byOrder(summary), 1).catch(ignore);
  }
  if ((summary.date !== undefined || !usesTheme) && mentions(/page\.related\b/))
    relatedPages(route, reader).catch(ignore);
}
