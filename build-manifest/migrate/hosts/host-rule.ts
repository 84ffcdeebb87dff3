/** A redirect as a host's file has it. */
export interface HostRule {
  file: string;
  line?: number;
  from: string;
  to: string;
  status: number;
  /** Whether it holds even where the site has a page or a file. */
  isForced: boolean;
  /** It holds only for some requests, by their query, country, cookies or the like. */
  isConditional: boolean;
  syntax: 'netlify' | 'vercel';
}

export interface Pattern {
  from: string;
  to: string;
}

const MAX_CAPTURES = 9;
const NETLIFY_TOKEN = /(?<=\/):(\w+)|[*{}]/g;
const VERCEL_TOKEN = /\\(.)|(?::(\w+))?\(([^()]*)\)([*+?])?|:(\w+)([*+?])?|[*{}()]/g;

/** The rule's paths as Edgefold's globs and `$1`. Gives nothing if no glob says the same. */
export function patternsOf({ from, to, syntax }: Pick<HostRule, 'from' | 'to' | 'syntax'>): Pattern[] | undefined {
  const names: string[] = [];
  let isPossible = true;
  const capture = (name: string, glob: string) => {
    names.push(name);
    return glob;
  };
  const unnamed = () => String(names.filter((name) => /^\d+$/.test(name)).length + 1);
  const glob =
    syntax === 'netlify'
      ? from.replace(NETLIFY_TOKEN, (typed, name: string | undefined, at: number) => {
          if (name) return capture(name, '*');
          return typed === '*' ? capture('splat', at === from.length - 1 ? '**' : '*') : `\\${typed}`;
        })
      : from
          .replace(/\{\/\}\?$|\(\/\)\?$|\(\/\?\)$|\/\?$/, '')
          .replace(VERCEL_TOKEN, (typed, ...groups: (string | undefined)[]) => {
            const [escaped, groupName, group, groupRepeat, name, repeat] = groups;
            if (escaped) return escaped.replace(/[*{}]/, '\\$&');
            if (name && repeat !== '?') return capture(name, repeat ? '**' : '*');
            const wildcard = group === undefined || groupRepeat ? undefined : wildcardOf(group);
            isPossible &&= wildcard !== undefined;
            return wildcard ? capture(groupName ?? unnamed(), wildcard) : typed;
          });
  const target = (last = `$${names.length}`) =>
    to.replace(/:([a-zA-Z_]\w*)([*+](?=$|[/?#.]))?|\$(\d)/g, (typed, name?: string, _?: string, digit?: string) => {
      const number = digit && syntax === 'vercel' ? Number(digit) : names.indexOf(name ?? '\n') + 1;
      if (number === 0) return typed.replace('$', '%24');
      return number === names.length ? last : `$${number}`;
    });
  if (!isPossible || names.length >= MAX_CAPTURES) return undefined;
  // Here `**` is a whole segment, so a wildcard that starts or ends within a name takes two rules.
  const deep = `$${names.length}/$${names.length + 1}`;
  if (!/[^/]\*\*|\*\*[^/]/.test(glob)) return [{ from: glob, to: target() }];
  const [, start = '', end = ''] = /^((?:(?!\*\*).)*)\*\*([^*{/]*)$/.exec(glob) ?? [];
  if (!start || (end && !start.endsWith('/'))) return undefined;
  return [
    { from: `${start}*${end}`, to: target() },
    { from: end ? `${start}**/*${end}` : `${start}*/**`, to: target(deep) },
  ];
}

function wildcardOf(expression: string): string | undefined {
  if (/^\.[*+]$/.test(expression)) return '**';
  if (/^\[\^\\?\/\][*+]$/.test(expression)) return '*';
  if (/^(\\d|\[0-9\])(\+|\{1,\})$/.test(expression)) return '{number}';
  return /^[\w|-]+$/.test(expression) ? `{${expression.replaceAll('|', ',')}}` : undefined;
}
