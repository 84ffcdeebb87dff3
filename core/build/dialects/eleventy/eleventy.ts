import type { Dialect, DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { timeZoneOf } from '../liquid/filters.ts';
import { LiquidRun } from '../liquid/run.ts';
import { LIQUID_SIGNS } from '../liquid/signs.ts';
import { eleventyFlavour } from './flavour.ts';
import { scriptFrontMatter } from './script-front-matter.ts';

export const eleventy: Dialect = {
  tool: 'Eleventy',
  rewrite(typed, page) {
    const source = withoutScript(typed, page);
    const engine = engineOf(page);
    if (!/liquid|njk/.test(engine) || !/\{[{%#]/.test(source.text)) return source;
    const flavour = (run: LiquidRun) => eleventyFlavour(run, page, engine.includes('njk'));
    return new LiquidRun(flavour, timeZoneOf(page.options), page.warn).rewrite(source);
  },
  signs: [
    ...LIQUID_SIGNS,
    { mark: '#}', pattern: /\{#-?\s[^{}]{0,500}#\}/, name: () => 'A Nunjucks comment, {# … #},', isOnlyWhenOff: true },
    { mark: '---js', pattern: /^---js\n/, name: () => 'Front matter in JavaScript' },
  ],
};

function engineOf({ fields, isHtml, options: { site } }: DialectPage): string {
  return String(
    fields.templateEngineOverride ?? site?.[isHtml ? 'htmlTemplateEngine' : 'markdownTemplateEngine'] ?? 'liquid',
  );
}

function withoutScript(source: SourceText, { warn }: DialectPage): SourceText {
  const { whole } = scriptFrontMatter(source.text) ?? {};
  if (whole === undefined) return source;
  warn({
    code: 'FRONT_MATTER_IS_CODE',
    message: 'This front matter is JavaScript, which is not read. A draft key in it hides nothing.',
    remedy: 'Write it as YAML. `edgefold migrate` copies its plain values to defaults in edgefold.yaml.',
    line: 1,
  });
  return source.edit([{ start: 0, end: whole.length, text: '' }]);
}
