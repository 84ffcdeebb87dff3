/** A term's URL segment. Punctuation stays, since it is all that tells `C`, `C++` and `C#` apart. */
export function termSlug(name: string): string {
  const slug = name
    .toWellFormed()
    .toLowerCase()
    .normalize('NFC')
    .trim()
    .replace(/[\s\p{Cc}/\\]+/gu, '-');
  return /^\.\.?$/.test(slug) ? `-${slug}` : slug;
}

/** Letters and digits in any script, in lower case, with hyphens between. */
export function slugify(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFC')
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
}
