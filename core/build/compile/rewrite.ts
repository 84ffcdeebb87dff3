import type { Problem } from '../../foundation/problems/problem.ts';
import type { Included, TextInclude } from '../../foundation/release/compiled.ts';
import type { Dialect, DialectPage } from './markdown/dialect.ts';
import { SourceText } from './markdown/source-text.ts';

const MAX_WARNINGS = 50;

export interface Rewritten {
  source: SourceText;
  /** Their lines, and those of `textIncludes`, count in the text as it was. */
  warnings: Problem[];
  textIncludes: TextInclude[];
}

/** Lets each dialect rewrite a page's text, and notes the files that they ask for. */
export function rewrite(
  text: string,
  dialects: Dialect[],
  given: Pick<DialectPage, 'fields' | 'isHtml' | 'options'>,
): Rewritten {
  const keyOf = ({ name, part }: TextInclude) => `${name}\n${part}`;
  const known = new Map(given.options.textIncludes?.map((each) => [keyOf(each), each.included]));
  const asked = new Map<string, TextInclude>();
  const warnings = new Map<string, Problem>();

  function warn(problem: Problem): void {
    if (!warnings.has(problem.message) && warnings.size < MAX_WARNINGS) warnings.set(problem.message, problem);
  }

  const include: DialectPage['include'] = (names, { line, part = '', isOptional }) => {
    const failures: Problem[] = [];
    for (const name of names) {
      const key = keyOf({ name, part });
      const included: Included | undefined = known.get(key);
      if (!asked.has(key)) asked.set(key, { name, part, line, included });
      if (!included?.failure) return included;
      failures.push(included.failure);
      if (included.failure.code === 'INCLUDE_PART_MISSING') break;
    }
    const failure = failures.find(({ code }) => code !== 'INCLUDE_MISSING') ?? failures[0];
    if (failure && !isOptional) warn({ ...failure, line });
    return undefined;
  };

  let source = new SourceText(text);
  for (const dialect of dialects) source = dialect.rewrite?.(source, { ...given, warn, include }) ?? source;
  return { source, warnings: [...warnings.values()], textIncludes: [...asked.values()] };
}
