import { z } from 'zod';
import { text } from './rule.ts';

/** `message` is printed after the name of the key at `path`. */
export type Report = (path: (string | number)[], message: string, remedy: string) => void;

/** For mistakes that show only across keys. */
export function reporter(context: z.RefinementCtx): Report {
  return (path, message, remedy) => context.addIssue({ code: 'custom', path, message, params: { remedy } });
}

/** Reports each value that repeats an earlier one. `what` names the kind of value in the message. */
export function reportRepeats(values: string[], report: Report, what: string, remedy: string): void {
  for (const [index, value] of values.entries()) {
    if (values.indexOf(value) < index) report([index], `repeats the ${what} ${value}`, remedy);
  }
}

/** Like `guard.pipe(schema)`, but with the JSON Schema of `schema`. For a pipe, Zod describes only the first step. */
export function guarded<Schema extends z.ZodType>(guard: z.ZodType, schema: Schema) {
  return z.preprocess((value, context) => {
    const { data, error } = guard.safeParse(value);
    for (const issue of error?.issues ?? []) context.addIssue({ ...issue });
    return error ? value : data;
  }, schema);
}

export const name = text('letters, digits, - and _', (value) => /^[\p{L}\p{N}_-]+$/u.test(value));

export const localeTag = text('a BCP 47 language tag, such as da or pt-BR', (value) => Intl.getCanonicalLocales(value));

export function relativePath(expected: string): z.ZodType<string, string> {
  return text(expected, (value) => /^(?![/\\]|[a-z]:)./i.test(value)).transform((value) =>
    value
      .split(/[/\\]/)
      .filter((segment) => segment !== '' && segment !== '.')
      .join('/')
      .normalize('NFC'),
  );
}
