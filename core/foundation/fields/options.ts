import { z } from 'zod';
import { patternFlaw } from './pattern.ts';
import { label, text } from './rule.ts';

const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmg])(i?))?b$/i;
const FILE_KIND = /^(\.?[\w-]+(\.[\w-]+)*|[a-z]+\/(\*|[\w.+-]+)|\*\/\*)$/i;

export const flag = (description: string) => z.boolean().optional().describe(description);
export const count = (description: string) => z.int().min(0).optional().describe(description);

export const common = {
  name: label
    .pipe(
      text(
        'the key that entries give the value under, such as title',
        (value) => /^(?!\s)\P{Cc}+(?<!\s)$/u.test(value) && value !== '__proto__' && value !== '_block',
      ),
    )
    .optional()
    .describe('The key that entries give the value under.'),
  label: label.optional().describe('What the editor calls the field.'),
  description: label.optional().describe('Help that the editor shows with the field.'),
  required: flag('Whether an entry must give a value.'),
  default: z.unknown().optional().describe('The value when an entry gives none.'),
  hidden: flag('Whether the editor leaves the field out.'),
  ai: z
    .strictObject({
      hint: label.optional().describe('What a model is to write here.'),
      tone: label.optional().describe('The tone that it is to take.'),
      maxLength: count('The most characters that it may write.'),
    })
    .optional()
    .describe('Guidance for models.'),
  aiLock: z
    .strictObject({
      lockable: flag('Whether the field can be locked against models. By default, true.'),
      autoLockOnEdit: flag('Whether a person’s edit locks it. By default, true.'),
      requireApproval: flag('Whether a model’s change to it goes to the review queue.'),
    })
    .optional()
    .describe('How the field is kept from models.'),
};

export const itemCount = {
  minItems: count('The fewest items that the list may have.'),
  maxItems: count('The most items that the list may have.'),
};

export const pattern = z.string().superRefine((value, context) => {
  const flaw = patternFlaw(value);
  const params = { remedy: "Use a JavaScript regular expression with no backreference, such as '[a-z0-9-]+'." };
  if (flaw) context.addIssue({ code: 'custom', message: `cannot be ${value}: ${flaw}`, params });
  else if (/^\/\^.*\/[a-z]*$|^\/.*\$\/[a-z]*$/.test(value)) {
    const remedy = 'Remove the slashes and flags around the pattern.';
    context.addIssue({ code: 'custom', message: 'can never match', params: { remedy } });
  }
});

const fileKind = text('an extension or a media type, such as .pdf or image/*', (value) => FILE_KIND.test(value.trim()))
  .transform((value) => value.trim().toLowerCase())
  .transform((value) => (/^\.|\//.test(value) ? value : `.${value}`));

const size = text('a size, such as 500 KB or 5 MB', (value) => SIZE.test(value)).transform((value) => {
  const [, amount, prefix = ' ', binary] = SIZE.exec(value) ?? [];
  const base = binary ? 1024 : 1000;
  const exponent = ' kmg'.indexOf(prefix.toLowerCase());
  return Math.round(Number(amount) * base ** exponent);
});

export const fileLimits = {
  accept: z
    .preprocess((value) => (typeof value === 'string' ? value.split(',') : value), z.array(fileKind).min(1))
    .meta({ type: ['array', 'string'] })
    .optional()
    .describe('The extensions or media types allowed, such as .pdf or image/*.'),
  maxSize: z
    .union([z.int().positive(), z.string().pipe(size)])
    .optional()
    .describe('The largest file allowed, in bytes or as in 5 MB.'),
};

const optionValue = z
  .union([z.string(), z.number(), z.boolean()])
  .transform(String)
  .pipe(text('a value that is not empty', (value) => value.trim()));

export const selectOptions = z
  .array(
    z.union([
      optionValue.transform((value) => ({ value })),
      z.strictObject({
        value: optionValue.describe('What entries store.'),
        label: label.optional().describe('What the editor shows.'),
      }),
    ]),
  )
  .min(1);
