import { isHeading } from '../../../foundation/html/plain-text.ts';
import { decodeEntities, type HtmlToken } from '../../../foundation/html/tokens.ts';
import type { TransformedPage } from '../../compile/markdown/dialect.ts';
import { type Attribute, readAttributes, setAttributes } from '../attributes/attributes.ts';

/** What stands in for the classes of mdBook's style sheet. */
const CLASSES = new Map<string, Attribute>([
  ['warning', ['class', 'callout callout-warning']],
  ['hidden', ['style', 'display:none']],
  ['left', ['style', 'float:left']],
  ['right', ['style', 'float:right']],
]);

export function styleClasses(tokens: readonly HtmlToken[]): void {
  for (const token of tokens) {
    const classes = [...new Set(token.attributes?.get('class')?.split(/\s+/))];
    for (const [name, value] of classes.flatMap((each) =>
      CLASSES.has(each) ? [CLASSES.get(each) as Attribute] : [],
    )) {
      if (name === 'class' && token.name !== 'div') continue;
      const own = name === 'style' ? token.attributes?.get(name) : undefined;
      setAttributes(token, [[name, own ? `${value};${own}` : value]], true);
    }
  }
}

/** Reads `{ #id .class name=value }` at the end of a heading. */
export function readHeadingAttributes(tokens: readonly HtmlToken[], { options }: TransformedPage): void {
  let heading: HtmlToken | undefined;
  tokens.forEach((token, index) => {
    if (!isHeading(token)) return;
    if (token.kind === 'open') heading = token;
    const last = tokens[index - 1];
    if (token.kind === 'open' || !heading || last?.kind !== 'text' || last.context) return;
    const typed = /\{[^{}]*\}$/.exec(last.html);
    const attributes = typed && readAttributes(decodeEntities(typed[0]), 'absent');
    if (!typed || !attributes) return;
    last.html = last.html.slice(0, typed.index).trimEnd();
    setAttributes(heading, attributes, options.html !== false);
  });
}
