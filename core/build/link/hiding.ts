import type { Config } from '../../foundation/config/config.ts';
import { isExcludedBy } from '../../foundation/config/left-out.ts';
import { extensionOf, parentOf } from '../../foundation/files/names.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { lists } from '../../foundation/release/lists.ts';
import type { Hiding, SourceRow } from '../../foundation/release/rows.ts';
import { originOf } from '../compile/fields/other-tools.ts';
import type { PageInSite } from '../compile/markdown/dialect.ts';
import type { PageDescription } from './describe-page.ts';
import { draftRulesOf, ignoredCascadeKeys } from './hugo-cascade.ts';
import { withImpliedFields } from './implied-fields.ts';
import { sectionHeadedBy } from './sections.ts';

/** The keys of other tools that hide a page, now or at some time. */
export function hidingsOf({ route, front, schedule, section }: PageDescription, compiled: Compiled): Hiding[] {
  const { fields, flat } = compiled;
  if (schedule.length === 0 && section && fields.draft === undefined) return [{ key: 'cascade', section }];
  const isDocument = extensionOf(route.name) === 'json' && !flat;
  const draftKey = originOf('draft', fields, isDocument);
  if (draftKey) return schedule.length === 0 ? [{ key: draftKey, line: front.lineOf(draftKey) }] : [];
  if (fields.draft === true) return [];
  const startKey = originOf('publishAt', fields, isDocument);
  const endKey = originOf('unpublishAt', fields, isDocument);
  return [
    ...(startKey ? [{ key: startKey, line: front.lineOf(startKey), until: front.date('publishAt') }] : []),
    ...(endKey ? [{ key: endKey, line: front.lineOf(endKey), from: front.date('unpublishAt') }] : []),
  ];
}

/** Set for an index that is a draft and does not say whether the pages under it are too. */
export function draftIndexOf(
  { route: { card: summary }, front }: PageDescription,
  { fields }: Compiled,
): SourceRow['draftIndex'] {
  if (summary.kind !== 'index' || fields.draft !== true || draftRulesOf(fields).length > 0) return undefined;
  return { children: lists.children(summary.locale, summary.node), line: front.lineOf('draft') };
}

/** Warns where a page's `cascade` looks meant to hide pages but has no such effect. */
export function cascadeWarnings(file: string, name: string, { fields, lines }: Compiled, config: Config): Problem[] {
  const warning = (message: string, remedy: string) => ({
    code: 'MAYBE_PRIVATE',
    message,
    remedy,
    line: lines.cascade,
  });
  const isMisplaced = draftRulesOf(fields).some(({ draft }) => draft) && !sectionHeadedBy(file, name, fields, config);
  return [
    ...(isMisplaced
      ? [warning('cascade hides nothing here, since this is not an index file', 'Move it to the folder’s _index.md.')]
      : []),
    ...ignoredCascadeKeys(fields)
      .filter((key) => !isHiddenByDefaults(key, { file, name, config }))
      .map((key) =>
        warning(
          `${key} in cascade does not hide the pages below, since only draft is handed down`,
          'Write `cascade: { draft: true }`, or put the key in each page.',
        ),
      ),
  ];
}

/** Whether the config's `defaults` give this key to an index file or to pages in its folder, and so make them drafts. */
function isHiddenByDefaults(key: string, page: PageInSite): boolean {
  const { file, config } = page;
  const reaches = (glob: string) => isExcludedBy(glob, file) || glob.startsWith(`/${parentOf(file)}/`);
  const bare = { ...page, config: { ...config, defaults: undefined } };
  return (config.defaults ?? []).some(
    ({ files, fields }) =>
      files.some(reaches) && withImpliedFields({ [key]: fields[key] ?? null }, bare).draft === true,
  );
}
