import { extensionOf } from '../../foundation/files/names.ts';
import { type Problem, problemsOf, throwIfAny } from '../../foundation/problems/problem.ts';
import type { Include, Included, Part } from '../../foundation/release/compiled.ts';
import { codeHtml, fenceWarnings } from '../compile/markdown/code-html.ts';
import { readFence } from '../compile/markdown/fence.ts';
import type { Entry } from './entry.ts';
import { codeIncludesOf } from './include-rows.ts';
import {
  type IncludingSite,
  includedFile,
  includeRefused,
  requireIncludable,
  requireIncludesFit,
} from './include-rules.ts';
import { type IncludeReader, withTextIncludes } from './text-includes.ts';

/** The code of the warnings that depend on included text, and so are made again with it. */
const WARNING = 'INCLUDED_TEXT';

/**
 * A page with the text of its includes written into it, in place of any that it had. The page's row then changes
 * exactly when that text does, and the release holds no more of a file than its pages show.
 */
export async function withIncludes(
  page: string,
  given: Entry,
  site: IncludingSite,
  reader: IncludeReader,
): Promise<Entry> {
  const entry = await withTextIncludes(page, given, site, reader);
  const compiled = entry.page;
  if (!compiled) return entry;
  const errors: Problem[] = [];
  const warnings = compiled.warnings.filter(({ code }) => code !== WARNING);
  for (const { included, line } of compiled.textIncludes ?? [])
    warnings.push(...(included ? encodingWarnings(included) : []).map((warning) => ({ ...warning, line })));
  const filled = new Map<Part, Include>();
  // Records come from data files and plugins, whose text nobody has checked for includes when it was saved.
  const ownParts = new Set(entry.generated || compiled.bodyKey ? [] : compiled.body.parts);
  let characters = 0;
  const includes = codeIncludesOf(compiled);
  requireIncludesFit(page, includes.length, 0);
  for (const include of includes) {
    const { slot, name, part, info, line } = include;
    const file = includedFile(page, name);
    try {
      if (!ownParts.has(include))
        throw includeRefused(
          file,
          'a field or a generated page cannot include',
          'Include it in a Markdown file’s text.',
        );
      requireIncludable(page, file, site);
      await reader.guard?.(file, part);
      const included = await reader.read({ file, part });
      characters += included.text.length;
      requireIncludesFit(page, 0, characters);
      const fence = readFence(info);
      fence.language ||= extensionOf(file).replace(/[^\w+#-]/g, '');
      filled.set(include, { slot, name, part, info, line, fallback: codeHtml(included.text, fence), included });
      for (const warning of [...encodingWarnings(included), ...fenceWarnings(included.text, fence)])
        warnings.push({ ...warning, code: WARNING, line });
    } catch (error) {
      errors.push(...problemsOf(error, page).map((problem) => ({ ...problem, file: page, line })));
    }
  }
  throwIfAny(errors);
  const parts = compiled.body.parts.map((part) => filled.get(part) ?? part);
  return { ...entry, page: { ...compiled, body: { ...compiled.body, parts }, warnings } };
}

function encodingWarnings({ file, isEncodingGuessed }: Included): Problem[] {
  const message = `${file} is not valid UTF-8, so its encoding was guessed.`;
  return isEncodingGuessed ? [{ code: WARNING, message, remedy: 'Save the file as UTF-8.' }] : [];
}
