// The types of highlight.js load the DOM library, which overrides Workers globals such as `caches`. `paths` in
// tsconfig.base.json sends the type checker here instead.
import type grammar from './grammar.d.ts';

interface Highlighter {
  newInstance(): Highlighter;
  registerLanguage(name: string, language: typeof grammar): void;
  registerAliases(aliases: string[], options: { languageName: string }): void;
  getLanguage(name: string): object | undefined;
  highlight(code: string, options: { language: string; ignoreIllegals: boolean }): { value: string };
}

declare const core: Highlighter;
export default core;
