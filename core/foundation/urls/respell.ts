import type { Config } from '../config/config.ts';

type Spelling = Partial<NonNullable<Config['urls']>>;

/** A second number right after the first makes a date or a version. */
const ORDERING_NUMBER = /^\d+(?![-_.]?\d)\s*[-_.]+\s*(?=[^-_.\s])/;

/** Each name in a path, as the config's `urls` spells it. A name of which nothing usable would be left stays as it is. */
export function respell(path: string, spelling: Spelling | undefined): string {
  if (!spelling) return path;
  return path.replace(/[^/]+/g, (name) => {
    let spelled = spelling.dropNumbers ? name.replace(ORDERING_NUMBER, '') : name;
    if (spelling.hyphenate) spelled = hyphenate(spelled);
    if (spelling.slugify) spelled = githubSlug(spelled);
    if (spelling.plus) spelled = spelled.replaceAll(' ', '+');
    if (spelling.lowercase) spelled = spelled.toLowerCase();
    return /^\.{0,2}$/.test(spelled) ? name : spelled.normalize('NFC');
  });
}

/** Like `respell`, for a name that was chosen for the URL, where a number does not set an order. */
export function respellSlug(slug: string, spelling: Spelling | undefined): string {
  return respell(slug, spelling && { ...spelling, dropNumbers: false });
}

/** The rule of github-slugger, whose own table of characters a visitor's request should not have to load. */
function githubSlug(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, '')
    .replaceAll(' ', '-');
}

function hyphenate(name: string): string {
  return name
    .replace(/[^\p{L}\p{M}\p{Nd}\s._#+~@-]/gu, '')
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/ ?- ?| /g, '-');
}
