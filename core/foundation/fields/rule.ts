import { z } from 'zod';

/** A check with an error code of its own. `expected` completes the remedy "Use …". */
export function rule<Value>(
  code: string,
  expected: string,
  passes: (value: unknown) => boolean,
): z.ZodType<Value, Value> {
  return z.custom<Value>(passes, {
    error: (issue) => (issue.input === undefined ? 'is missing' : `cannot be ${JSON.stringify(issue.input)}`),
    // Lets checks across keys run too, so that every mistake is reported at once.
    abort: false,
    params: { code, remedy: `Use ${expected}.` },
  });
}

/** Text that passes a check. A check that throws has failed. */
export function text(expected: string, passes: (value: string) => unknown): z.ZodType<string, string> {
  return rule<string>('CONFIG_INVALID', expected, (value) => {
    try {
      return typeof value === 'string' && Boolean(passes(value));
    } catch {
      return false;
    }
  }).meta({ type: 'string' });
}

/** Text for people to read, where `2024` is as good as `"2024"`. */
export const label = z.union([z.string(), z.number().transform(String)]);

export const sitePath = text('a path that starts with one slash, such as /blog/', (value) =>
  /^\/(?![/\\])[^\p{Cc}]*$/u.test(value),
);

export const webUrl = text('a full address, such as https://example.com', (value) =>
  /^https?:$/.test(new URL(value).protocol),
);
