import { type Markup, quoted } from './markup.ts';

/** Jekyll's `{% include FILE key=value %}`, taken apart. The file's name may have outputs in it. */
export interface IncludedFile {
  file: string;
  parameters: { key: string; text?: string; variable?: string }[];
}

const FILE = /^(?:\{\{[^{}]*\}\}|[^\s{}'",])+/;
const PARAMETER = /[\s,]+([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|\{\{([^{}|]*)\}\}|([\w.[\]-]+))/sy;
const EXTENSION = /\.(?:html?|liquid|md|markdown|svg|js|s?css|json|xml|txt)$/i;

/**
 * Nothing if the tag is Liquid's own `include`, whose unquoted name is a variable. `isFile` decides for a bare word,
 * which could be either.
 */
export function includedFile({ name, args }: Markup, isFile?: (word: string) => boolean): IncludedFile | undefined {
  if (name !== 'include' && name !== 'include_cached') return undefined;
  const [head, inQuotes] = /^["']([^"']+)["']/.exec(args) ?? FILE.exec(args) ?? [];
  if (!head) return undefined;
  const parameters: IncludedFile['parameters'] = [];
  let end = head.length;
  PARAMETER.lastIndex = end;
  for (let found = PARAMETER.exec(args); found; found = PARAMETER.exec(args)) {
    const [, key = '', double, single, braced, variable] = found;
    const text = double?.replaceAll('\\"', '"') ?? single?.replaceAll("\\'", "'");
    parameters.push({ key, text, variable: braced?.trim() ?? variable });
    end = PARAMETER.lastIndex;
  }
  if (end < args.length) return undefined;
  const looksLikeFile =
    !inQuotes && (EXTENSION.test(head) || /\/|\{\{/.test(head) || (/^[\w-]+$/.test(head) && isFile?.(head)));
  return looksLikeFile || parameters.length > 0 || name !== 'include'
    ? { file: inQuotes ?? head, parameters }
    : undefined;
}

/** Liquid's `include`, with the parameters in one variable named `include`. `literal` gives the Liquid for a string. */
export function includeTag({ file, parameters }: IncludedFile, literal: (text: string) => string): string {
  const isComputed = file.includes('{{');
  const naming = isComputed ? `{% capture _file %}${file}{% endcapture %}` : '';
  const name = isComputed ? '_file' : quoted(file);
  if (parameters.length === 0) return `${naming}{% include ${name} %}`;
  const pairs = parameters.map(({ key, text, variable }) => `${key}: ${variable ?? literal(text ?? '')}`);
  return `${naming}{% assign _parameters = nil | jekyll_parameters: ${pairs.join(', ')} %}{% include ${name}, include: _parameters %}`;
}
