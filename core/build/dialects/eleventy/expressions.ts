const QUOTED = /"[^"]*"|'[^']*'/g;
const CALL_OF_FILTER = /"[^"]*"|'[^']*'|\|\s*\w+\((?:"[^"]*"|'[^']*'|[^()"'])*\)|(?<![\w.])loop\.\w+|[!=]==/g;

/** An expression with its quoted text blanked out, so that a search finds only code, at the same offsets. */
function codeOf(text: string): string {
  return text.replace(QUOTED, (quoted) => `"${'_'.repeat(quoted.length - 2)}"`);
}

/** Splits at each match of a global pattern that is not in quotes. */
export function splitCode(text: string, separator: RegExp): string[] {
  let start = 0;
  const parts = [...codeOf(text).matchAll(separator)].map(({ 0: found, index }) => {
    const part = text.slice(start, index);
    start = index + found.length;
    return part;
  });
  return [...parts, text.slice(start)].map((part) => part.trim());
}

/** `| join(", ")`, `loop.index` and `===`, as Liquid spells them. */
export function respelled(text: string): string {
  return text.replace(CALL_OF_FILTER, (found) => {
    if (found.startsWith('|')) return found.replace('()', '').replace(/\((.*)\)$/s, ': $1');
    if (found.startsWith('loop.')) return `for${found.replace('revindex', 'rindex')}`;
    return found.endsWith('==') ? found.slice(0, 2) : found;
  });
}

/** Lists, objects, `or`, `+` and `~` become filters. */
export function asValue(text: string): string {
  if (/^\[.*\]$/s.test(text)) return `nil | as_list${text.length > 2 ? ':' : ''} ${text.slice(1, -1)}`;
  if (/^\{.*\}$/s.test(text))
    return `nil | as_object: ${splitCode(text.slice(1, -1), /,/g).filter(Boolean).map(asEntry).join(', ')}`;
  const either = splitCode(text, /\sor\s/g);
  if (either.length > 1) return either.join(' | default: ');
  return splitCode(splitCode(text, /\s\+\s/g).join(' | add: '), /\s~\s/g).join(' | append: ');
}

function asEntry(entry: string): string {
  const [key, value = 'nil'] = splitCode(entry, /:/g);
  const made = /^[[{]/.test(value) ? value : asValue(value);
  return `${key}: ${made.includes('|') ? `(${made})` : made}`;
}

/** `a in b`, `a is defined` and `list | length` in a question. */
export function asCondition(text: string): string {
  const [item, list, ...more] = splitCode(text, /\sin\s/g);
  const isOneQuestion = list !== undefined && more.length === 0 && !/\s(?:and|or|not)\b/.test(codeOf(text));
  const asked = isOneQuestion ? `${list} contains ${item}` : text;
  return splitCode(splitCode(asked, /\sis defined\b/g).join(' != nil '), /\|\s*length\b|\.length\b/g).join('.size ');
}

/** LiquidJS would read the start of such an expression, and ignore the rest. */
export function isBeyondLiquid(text: string): boolean {
  return /[\w\]]\(|\s[-+*/%~]\s|\s(?:if|is|in)\s|[{}]/.test(codeOf(text));
}
