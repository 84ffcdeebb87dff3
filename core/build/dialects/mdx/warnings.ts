import { shortened } from '../text/words.ts';
import type { MdxFile, Module } from './module.ts';
import type { Expression } from './pieces.ts';
import type { Statement } from './statements.ts';

const MAX_QUOTED = 40;

export function warnOfStatements(first: Statement, module: Module, { page, lineAt }: MdxFile): void {
  page.warn({
    code: 'UNKNOWN_SHORTCODE',
    message: 'MDX imports and exports are not run; they were left out.',
    remedy: module.importsFromTool
      ? 'For the components of Docusaurus and Starlight, add mdx to markdown.dialects in edgefold.yaml.'
      : 'Give each component a template in _components, and remove the lines.',
    line: lineAt(first.start),
  });
}

export function warnOfCode({ code, start }: Expression, { page, lineAt }: MdxFile): void {
  page.warn({
    code: 'MDX_EXPRESSION',
    message: `{${shortened(code, MAX_QUOTED)}} is code, which is not run; it was left out.`,
    remedy: 'Write out what it gives, or make it a component with a template.',
    line: lineAt(start),
  });
}
