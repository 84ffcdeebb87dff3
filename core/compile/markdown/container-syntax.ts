import { factorySpace } from 'micromark-factory-space';
import { asciiAlpha, asciiAlphanumeric, markdownLineEnding } from 'micromark-util-character';
import type { Code, Extension, HtmlExtension, State, Tokenizer } from 'micromark-util-types';
import { CALLOUT_KINDS, calloutOpening, defaultTitle } from './callouts.ts';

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
const tokenizeFence: Tokenizer = (effects, ok, nok) => {
  let colons = 0;
  const atEnd = (code: Code) => code === null || markdownLineEnding(code);

  const marker: State = (code) => {
    if (code === COLON) {
      colons++;
      effects.consume(code);
      return marker;
    }
    if (colons < 3) return nok(code);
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
    effects.exit('containerFence');
    return ok(code);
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
    containerFence({ _containerName: name }) {
      const title = bareTitle(this.resume());
      if (!name) return;
      this.lineEndingIfNeeded();
      this.tag(opening(name, title));
      // Paragraphs inside keep their tags even when the container is in a tight list.
      this.getData('tightStack').push(false);
    },
    containerEnd({ _containerName: name }) {
      this.getData('tightStack').pop();
      this.lineEndingIfNeeded();
      this.tag(name === 'details' ? '</details>' : '</div>');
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

function opening(name: string, title: string): string {
  if (name === 'details') return `<details><summary>${title || defaultTitle(name)}</summary>`;
  if (CALLOUT_KINDS.has(name)) return calloutOpening(name, title);
  return `<div data-container="${name}">${title && `<p>${title}</p>`}`;
}
