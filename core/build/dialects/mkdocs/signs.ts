import type { Sign } from '../../compile/markdown/dialect.ts';

function sign(mark: string, pattern: RegExp, name: string, more?: Partial<Sign>): Sign {
  return { mark, pattern, name: () => name, ...more };
}

const UNINDENT = { remedy: 'Give it a line of its own, and indent its text by four spaces.' };

export const SIGNS: Sign[] = [
  sign('!!!', /^!!! ?(?:[a-zA-Z][\w-]*(?: [\w -]*)?(?:".*)?$|")/m, 'An admonition (!!!)', UNINDENT),
  sign('???', /^\?\?\?\+? (?:[a-zA-Z][\w-]*(?: [\w -]*)?(?:".*)?$|")/m, 'A folded admonition (???)', UNINDENT),
  sign('===', /^===[+!]{0,2} +"/m, 'A tab (===)', UNINDENT),
  sign('///', /^\/{3,} [\w-]+(?: \||$)/m, 'A block (///)', { remedy: 'End it with a line of as many slashes.' }),
  sign('8<-', /-8<-+(?: +["']|$)/m, 'A snippet (--8<--)', { remedy: 'Give it a line of its own.' }),
  sign('{!', /\{![+>-]? *[\w./-]{1,200}\.\w[^{}\n]{0,100}!\}/, 'An include ({! !})', {
    remedy: 'Give it a line of its own.',
  }),
  sign('{*', /\{\* [\w./-]{1,200}\.\w{1,9} [^{}\n]{0,200}\*\}/, 'An include ({* *})', {
    remedy: 'Give it a line of its own.',
  }),
  sign('{ ', /(?<!\{)\{ (?:\.[a-z]|(?:width|loading|align|target)=)[^{}\n]*\}/, 'An attribute list ({ .class })', {
    remedy: 'Put it right after its link or image, or on the line below its block.',
  }),
  ...['material', 'fontawesome', 'octicons'].map((set) =>
    sign(`:${set}-`, new RegExp(`:${set}-[a-z\\d-]+:`), 'An icon’s short code'),
  ),
  sign('[TAGS]', /^\[TAGS\]$/m, 'The list of tags ([TAGS])', {
    remedy: 'Remove the page: Edgefold lists the tags at /tags/.',
  }),
  sign('[=', /\[=\d+(?:%|\/\d+)(?: "[^"\n]*")?\]/, 'A progress bar'),
];

/** These are like other tools' syntax, or like prose, so they count only on a page that is known to be for MkDocs. */
export const SIGNS_WHEN_ON: Sign[] = [
  sign('{:', /\{: ?[.#\w][^{}\n]*\}/, 'An attribute list ({: })'),
  sign('][', /\]\[[A-Za-z_]\w*(?:[. -]\w+)+\]|^\]\[[^[\]]*\]|[\w.]\]\[\]/, 'A cross-reference ([text][name])', {
    remedy: 'The autorefs plugin is not run. Link to the page, or define the name at the end of this one.',
  }),
  sign('_', /(?<![\w:]):[a-z]+(?:_[a-z\d]+)+:(?![\w:])/, 'An emoji’s short code', { remedy: 'Type the emoji itself.' }),
];
