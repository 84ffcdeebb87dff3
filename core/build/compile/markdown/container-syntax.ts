import { factorySpace } from 'micromark-factory-space';
import { asciiAlpha, asciiAlphanumeric, markdownLineEnding } from 'micromark-util-character';
import type { Code, Extension, HtmlExtension, State, Tokenizer } from 'micromark-util-types';
import { CALLOUT_KINDS, calloutOpening, defaultTitleMark } from './callouts.ts';
import { readDirective } from './component-props.ts';
import { DIRECTIVE_END } from './components.ts';
import { componentMark } from './tag-syntax.ts';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    containerFence: 'containerFence';
    containerMarker: 'containerMarker';
    containerName: 'containerName';
    containerTitle: 'containerTitle';
    containerEnd: 'containerEnd';
  }
  interface Token {
    /** On an opening fence and on the end that it was paired with. */
    _containerName?: string;
  }
}

const COLON = 58;
const DASH = 45;
const UNDERSCORE = 95;

// Only the fence lines are parsed here, and paired afterwards. micromark's directive extension does not read the
// common `::: tip Title` form.
const tokenizeFence: Tokenizer = function (effects, ok, nok) {
  let colons = 0;
  const atEnd = (code: Code) => code === null || markdownLineEnding(code);

  const marker: State = (code) => {
    if (code === COLON) {
      colons++;
      effects.consume(code);
      return marker;
    }
    if (colons < 2) return nok(code);
    effects.exit('containerMarker');
    return factorySpace(effects, beforeName, 'whitespace')(code);
  };
  const beforeName: State = (code) => {
    if (atEnd(code)) return done(code);
    if (!asciiAlpha(code)) return nok(code);
    effects.enter('containerName');
    return name(code);
  };
  const name: State = (code) => {
    if (asciiAlphanumeric(code) || code === DASH || code === UNDERSCORE) {
      effects.consume(code);
      return name;
    }
    effects.exit('containerName');
    return factorySpace(effects, beforeTitle, 'whitespace')(code);
  };
  const beforeTitle: State = (code) => {
    if (atEnd(code)) return done(code);
    effects.enter('containerTitle');
    effects.enter('chunkText', { contentType: 'text' });
    return title(code);
  };
  const title: State = (code) => {
    if (!atEnd(code)) {
      effects.consume(code);
      return title;
    }
    effects.exit('chunkText');
    effects.exit('containerTitle');
    return done(code);
  };
  const done: State = (code) => {
    const source = this.sliceSerialize(effects.exit('containerFence'));
    return colons > 2 || readDirective(source) ? ok(code) : nok(code);
  };

  return (code) => {
    effects.enter('containerFence');
    effects.enter('containerMarker');
    return marker(code);
  };
};

export const containerSyntax: Extension = { flow: { [COLON]: { name: 'containerFence', tokenize: tokenizeFence } } };

export const containerHtml: HtmlExtension = {
  enter: {
    containerFence() {
      this.buffer();
    },
  },
  exit: {
    containerFence(token) {
      const name = token._containerName;
      const title = bareTitle(this.resume());
      const source = this.sliceSerialize(token);
      if (!name && source.startsWith(':::')) return;
      this.lineEndingIfNeeded();
      this.tag(opening(name ?? '', title) ?? componentMark(this.encode(source), token.start.line));
      // Paragraphs inside keep their tags even when the container is in a tight list.
      if (name) this.getData('tightStack').push(false);
    },
    containerEnd({ _containerName: name = '', start }) {
      this.getData('tightStack').pop();
      this.lineEndingIfNeeded();
      this.tag(closing(name) ?? componentMark(DIRECTIVE_END, start.line));
      this.setData('slurpAllLineEndings');
    },
  },
};

/** Takes off the brackets of `[Title]` and other tools' options, such as `{open}`. */
function bareTitle(html: string): string {
  return html
    .trim()
    .replace(/(^|[\s\]])\{[^{}]*\}$/, '$1')
    .trim()
    .replace(/^\[(.*)\]$/, '$1');
}

/** The opening HTML of a built-in container. Undefined for any other name, which is a component's. */
function opening(name: string, title: string): string | undefined {
  if (name === 'details') return `<details><summary>${title || defaultTitleMark(name)}</summary>`;
  return CALLOUT_KINDS.has(name) ? `${calloutOpening(name)}${title || defaultTitleMark(name)}</p>` : undefined;
}

function closing(name: string): string | undefined {
  if (name === 'details') return '</details>';
  return CALLOUT_KINDS.has(name) ? '</div>' : undefined;
}
