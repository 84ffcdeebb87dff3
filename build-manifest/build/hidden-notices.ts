import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { Hiding, SourceRow } from '../../core/foundation/release/rows.ts';

export function hidesAt(now: number, { from = -Infinity, until = Infinity }: Hiding): boolean {
  return from <= now && now < until;
}

/** One notice for each front matter key from another tool that is hiding pages or files now. */
export function hiddenNotices(sources: Map<string, SourceRow>, now: number, showsDrafts: boolean): Problem[] {
  const hidings = [...sources].flatMap(([file, { hidings: all = [], page }]) =>
    all
      .filter((hiding) => hidesAt(now, hiding) && !(showsDrafts && hiding.until !== undefined))
      .map((hiding) => ({ ...hiding, file, isPage: page !== undefined })),
  );
  return [...Map.groupBy(hidings, ({ key }) => key.toLowerCase()).values()].flatMap((withSameKey) => {
    const pages = withSameKey.filter(({ isPage }) => isPage);
    const example = pages.find(({ file, section }) => file !== section) ?? withSameKey[0];
    if (!example) return [];
    const hidden = [counted(pages.length, 'page'), counted(withSameKey.length - pages.length, 'file')].filter(Boolean);
    return {
      // A code for each key, since the CLI shows only a few warnings of one code.
      code: `HIDDEN_BY_${example.key.toUpperCase().replace('-', '_')}`,
      message: `${example.key} hides ${hidden.join(' and ')}${withSameKey.length > 1 ? ', such as' : ':'} ${example.file}`,
      remedy: remedyOf(example),
      file: example.section ?? example.file,
      line: example.line,
    };
  });
}

function counted(number: number, noun: string): string {
  return number === 0 ? '' : `${number} ${noun}${number === 1 ? '' : 's'}`;
}

function remedyOf({ key, section, from, until }: Hiding): string {
  if (section) return 'If that is meant, do nothing. To publish one of the pages, give it `draft: false`.';
  const isDate = from !== undefined || until !== undefined;
  if (isDate) return `If that is meant, do nothing. Otherwise change the date, or give ${key} another name.`;
  return `If that is meant, do nothing. To publish a page, set ${key} to ${key === 'status' ? 'published' : 'true'}.`;
}
