import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';

/** Gives the usual braces to attributes that stand between the two texts of `site.attributeDelimiters`. */
export function withUsualDelimiters(source: SourceText, { options }: DialectPage): SourceText {
  const [left, right] = [options.site?.attributeDelimiters]
    .flat()
    .map((each) => (typeof each === 'string' ? each.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') : ''));
  if (!left || !right) return source;
  return replaceInProse(source, new RegExp(`${left}(.{1,300}?)${right}`, 'g'), ([, attributes]) => `{${attributes}}`);
}
