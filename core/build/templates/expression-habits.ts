import { FOREIGN_ACTIONS } from './foreign-names.ts';
import { type Markup, masked, OUTPUT } from './markup.ts';

/** A pattern for a tag's arguments, in which strings are masked, and the Liquid to write instead. */
type Habit = [pattern: RegExp, remedy: string];

const COMMENT = 'Write {% comment %} and {% endcomment %} around a comment.';
const LOOP = 'Write forloop.index, forloop.index0, forloop.first, forloop.last or forloop.length.';

const OF_OUTPUTS: Habit[] = [
  [/^(?:!|\/\*)/, COMMENT],
  [/^>/, "Write {% render 'NAME' %}."],
  [/^[{&]/, 'Write {{ value | raw }}.'],
  [/^\//, 'Write {% endif %}, {% endunless %} or {% endfor %}.'],
  [/^[#^]/, 'Write {% if value %}, {% unless value %} or {% for item in list %}.'],
  [/^\$\w+\s*:?=/, 'Write {% assign name = value %}.'],
  [/^@(?:index|key|first|last)/, LOOP],
  [/^(?:super|parent)\(/, 'Write {{ block.super }}.'],
];

const OF_VALUES: Habit[] = [
  [/(?:^|[\s(|$])\.(?:[A-Za-z]|\s|$)/, 'Name the variable, as in page.title, site.title or content.'],
  [/\{\{/, 'Inside a tag, write a variable with no braces, as in {% if page.title %}.'],
  [/\$\w/, 'Write a variable with no $.'],
  [/&&/, 'Write `and`, as in {% if a and b %}.'],
  [/\|\||\?\?|\?:/, "Write `or` in a condition, and | default: 'text' for a fallback."],
  [/[=!]==/, 'Write == or !=.'],
  [/<>/, 'Write !=.'],
  [/!(?!=)/, 'Write {% unless value %}, or `not value`.'],
  [/\s\?\s|\sif\s/, 'Write {% if condition %}one{% else %}other{% endif %}.'],
  [/\|\s*[\w-]+\s*\(/, "Give a filter its arguments after a colon, as in | replace: 'a', 'b'."],
  [/(?<![\w.])range\(/, 'Write a range as (1..5), which includes both ends.'],
  [/\.(?:items|keys|values)\(/, 'Write {% for pair in map %}, and read pair[0] and pair[1].'],
  [/\.(?:includes|indexOf|startswith|startsWith)\(/, "Write `list contains 'x'`, which works on text too."],
  [/\w\(/, "Liquid has no calls. Read a property with no brackets, or write a filter, as in {{ text | split: ',' }}."],
  [/\sis\s/, 'Write {% if value %} for "is defined", `value == empty` for "is empty", and == or != to compare.'],
  [/\snot\s+(?:in|contains)\s/, 'Write {% unless list contains item %}.'],
  [/\sin\s/, 'Write `list contains item`.'],
  [/(?:^|[\s(])(?:eq|ne|lt|le|gt|ge)\s+[\w'.]+\s+[\w'.]+\s*$/, 'Write a == b, or use != < <= > or >=.'],
  [/~/, 'Join text with a filter, as in {{ a | append: b }}.'],
  [
    /[+*/%](?<!(?:^|[\s:,(])\+(?=\d))|\s-\s/,
    'Write | plus: 1, | minus: 1, | times: 2, | divided_by: 2 or | modulo: 2, and | append: for text.',
  ],
  [/\[[\w\s-]*:/, 'Write | slice: 0, 3, with the start and the length.'],
  [/(?:^|\s)\[(?:\s*\]|[^[\],]*,)|\{/, "Make a list with 'a,b' | split: ',', and keep a mapping in a data file."],
  [
    /\((?![^().]*(?:\.[^().]+)*\.\.)/,
    'Liquid has no brackets for grouping. Nest two {% if %} tags, or {% assign %} a part first.',
  ],
];

/** Names that are valid as variables, so they count only where the template assigns no such variable. */
const VARIABLES: [name: string, ...habit: Habit][] = [
  ['loop', /(?<![\w.-])loop\.(?:index0?|revindex0?|first|last|length)\b/, LOOP],
  ['this', /^this(?:\.|$)/, 'Name the item, as in {% for item in list %}{{ item }}{% endfor %}.'],
  ['None', /[=\s](?:None|True|False|undefined)(?![\w.-])/, 'Write nil, true or false.'],
];

const OPERATOR = /^(?:[<>=!]+|and|or|contains)$/;

/** What to write instead, if a tag's value or condition is not Liquid. */
export function expressionHabit(markup: Markup, assigned: Set<string>): string | undefined {
  const value = expressionOf(markup);
  if (value === undefined) return undefined;
  const remedyIn = (habits: Habit[]) => habits.find(([pattern]) => pattern.test(value))?.[1];
  const unassigned = VARIABLES.flatMap(([name, ...habit]) => (assigned.has(name) ? [] : [habit]));
  const ofOutput = markup.name === OUTPUT ? (actionHabit(value, assigned) ?? remedyIn(OF_OUTPUTS)) : undefined;
  return ofOutput ?? remedyIn(OF_VALUES) ?? remedyIn(unassigned) ?? strayWord(value);
}

function expressionOf({ name, args }: Markup): string | undefined {
  const syntax = masked(args);
  if (name === 'assign') return syntax.slice(syntax.indexOf('=') + 1).trim();
  return [OUTPUT, 'echo', 'if', 'elsif', 'unless', 'case'].includes(name) ? syntax : undefined;
}

/** The same for the list of a loop, which options may follow. */
export function listHabit(list: string): string | undefined {
  return OF_VALUES.find(([pattern]) => pattern.test(list))?.[1];
}

function actionHabit(value: string, assigned: Set<string>): string | undefined {
  const [, mark, word = '', rest] = /^(#?)(\w+)(\s+[^\s|]|$)/.exec(value) ?? [];
  const isAction = mark || rest || (['else', 'end'].includes(word) && !assigned.has(word));
  return isAction ? FOREIGN_ACTIONS.get(word) : undefined;
}

/** LiquidJS takes one of two values that stand side by side, and ignores what follows a comma. */
function strayWord(value: string): string | undefined {
  const head = (value.split('|', 1)[0] ?? '').replace(/\([^()]*\)|\[[^[\]]*\]/g, '_').replace(/\[[^[\]]*\]/g, '_');
  const words = (head.match(/[<>=!]+|[^\s<>=!]+/g) ?? []).filter((word) => word !== 'not');
  const alternates = words.every((word, index) => OPERATOR.test(word) === (index % 2 === 1));
  if (words.length === 0 || (alternates && words.length % 2 === 1 && !head.includes(','))) return undefined;
  return 'Write one value and then its filters, as in {{ title | truncate: 20 }}, or compare two, as in {% if a == b %}.';
}
