import type { CompileOptions } from '../../../foundation/release/compiled.ts';
import type { Dialect } from '../../compile/markdown/dialect.ts';
import { resolveAliases } from './file-urls.ts';
import { htmlLineHtml, htmlLineSyntax } from './html-lines.ts';
import { newAllowance } from './scope.ts';
import { afterTextSteps } from './text-steps.ts';
import { translate } from './translate.ts';

/** Whether the config asks for this page to be read in full as MDX. Starlight reads `.md` as plain Markdown. */
function isChosen({ dialects = [], isMdx }: CompileOptions = {}): boolean {
  return dialects.some((name) => name === 'mdx' || name === 'docusaurus' || (name === 'starlight' && isMdx));
}

/** It is on for every `.mdx` file. Until the config names it, it leaves components and Markdown's own rules alone. */
export const mdx: Dialect = {
  tool: 'MDX',
  rewrite(typed, page) {
    const hasComponents = isChosen(page.options);
    if (page.isHtml || !(hasComponents || page.options.isMdx)) return typed;
    const source = hasComponents ? afterTextSteps(typed) : typed;
    const lineAt = (offset: number) => source.lineAt(offset);
    const { fields } = page;
    return translate(source, { page, hasComponents, chain: [], fields, props: {}, allowance: newAllowance(), lineAt });
  },
  features: [
    {
      mayApply: (markdown, options) => isChosen(options) && /^[ >]*\t| {4}/m.test(markdown),
      syntax: { disable: { null: ['codeIndented'] } },
    },
    {
      mayApply: (markdown, options) => isChosen(options) && options?.html !== false && /<\/?[a-z]/.test(markdown),
      syntax: htmlLineSyntax,
      html: htmlLineHtml,
    },
  ],
  transform: (tokens, { options }) => (options.dialects?.length ? resolveAliases(tokens) : tokens),
  signs: [
    {
      mark: 'import ',
      pattern: /^import (?:[\w$]+|\{[\w$\s,]{1,500}\}) from ["'][^"'\n]+["'];?$/m,
      name: () => 'An import of MDX',
      remedy: 'Start it at the margin, with a blank line above it.',
    },
    { mark: '{/*', pattern: /\{\/\*/, name: () => 'A comment of MDX ({/* */})', remedy: 'End it with */}.' },
    { mark: "{' '}", pattern: /\{' '\}/, name: () => "A space of JSX ({' '})", remedy: 'Write a plain space.' },
    {
      mark: '={',
      pattern: /<[A-Za-z][\w.]{0,40}\s[^<>{]{0,300}=\{/,
      name: () => 'A tag of JSX',
      remedy: 'Close its braces and the tag, or put it in backticks to show it as code.',
    },
  ],
};
