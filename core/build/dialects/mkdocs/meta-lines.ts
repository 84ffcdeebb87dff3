/** MkDocs' older front matter: lines such as `Title: Setup` at the very top, with no dashes around them. */
export const META_LINES =
  /^(?:title|summary|description|authors?|date|template|tags|keywords|source|hero):.*\n(?:(?:[\w-]+:| {4}).*\n)*(?=\n)/i;
