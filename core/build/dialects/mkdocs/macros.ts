import { isJsonObject } from '../../../foundation/json/json.ts';
import type { Dialect, DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { valuePrinter } from '../text/printed-values.ts';
import { textAt } from '../values/values.ts';

const MACRO = /\{%-? *(raw|endraw) *-?%\}|\{\{ *([A-Za-z_][\w.-]*) *\}\}|\{# (?:(?!\{#|#\})[\s\S])*#\}/g;
const REMEDY = 'Macros are not run. Write out the text, or put a value under site.macros in edgefold.yaml.';

/** The macros plugin's values and comments, on a site that has `site.macros`. Its signs count only beside MkDocs. */
export const macros: Dialect = {
  tool: 'MkDocs',
  rewrite: withValues,
  signs: [
    { mark: '{{', pattern: /(?<!\$)\{\{ *(?!snippet:)[A-Za-z_]/, name: () => 'A macro ({{ }})', remedy: REMEDY },
    { mark: '{%', pattern: /\{%-?\s*([a-z][\w-]*)/, name: ([, tag]) => `The tag {% ${tag} %}`, remedy: REMEDY },
  ],
};

function withValues(source: SourceText, { fields, options }: DialectPage): SourceText {
  const { macros: values, title = null, description = null, url = null } = options.site ?? {};
  if (values === undefined || fields.render_macros === false || fields.ignore_macros === true) return source;
  const extra = isJsonObject(values) ? values : {};
  const config = { site_name: title, site_description: description, site_url: url, extra };
  const all = { ...extra, ...fields, extra, config, page: { title: fields.title ?? null, meta: fields } };
  let isRaw = false;
  const print = valuePrinter();
  return source.replace(MACRO, ([, tag, path]) => {
    if (tag) isRaw = tag === 'raw';
    if (tag) return '';
    if (isRaw) return undefined;
    if (path === undefined) return '';
    return print(textAt(all, ...path.split('.')));
  });
}
