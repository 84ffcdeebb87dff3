const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);

/** A pattern has no names of months and no weeks, so numbers of months and days stand in for them. */
const PLACEHOLDERS: Record<string, string> = {
  ...Object.fromEntries(['year', 'month', 'day', 'hour', 'minute', 'second', 'slug', 'name'].map((n) => [n, `{${n}}`])),
  short_year: '{shortYear}',
  i_month: '{monthNumber}',
  i_day: '{dayNumber}',
  y_day: '{dayOfYear}',
  title: '{slug}',
  basename: '{name}',
  categories: '{categories*}',
  slugified_categories: '{categories*}',
  output_ext: '.html',
  short_month: '{month}',
  long_month: '{month}',
  w_year: '{year}',
  week: '{month}',
  w_day: '{day}',
  short_day: '{day}',
  long_day: '{day}',
};

export const PLACEHOLDER = /:([a-z]+(?:_[a-z]+)*)/g;

/** The pattern that the name of a style, such as `pretty`, stands for. Any other text is a pattern already. */
export function templateOfStyle(style: string): string {
  return STYLES.get(style) ?? style;
}

/** Jekyll's permalink as Edgefold's pattern. `collection` is that of the page, if it is in one. */
export function patternOf(permalink: string, collection: string | undefined): string {
  const known: Record<string, string> = {
    ...PLACEHOLDERS,
    path: collection ? '{path}' : '{folder}',
    collection: collection ?? '',
  };
  const pattern = permalink.replace(PLACEHOLDER, (typed, name: string) =>
    Object.hasOwn(known, name) ? (known[name] ?? '') : typed.replace(':', '%3A'),
  );
  return `/${pattern.trim()}`.replaceAll('/./', '/').replace(/\/{2,}/g, '/');
}
