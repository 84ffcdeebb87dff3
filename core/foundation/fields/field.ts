import type { Json } from '../json/json.ts';

type Common = {
  /** The items of an array carry the name of the array. */
  name: string;
  label?: string;
  description?: string;
  required?: boolean;
  default?: Json;
  /** Not shown in the editor. */
  hidden?: boolean;
  ai?: { hint?: string; tone?: string; maxLength?: number };
  aiLock?: { lockable?: boolean; autoLockOnEdit?: boolean; requireApproval?: boolean };
};

export type ItemCount = { minItems?: number; maxItems?: number };

type FileLimits = {
  /** In lower case, each like `.pdf`, `image/*` or `application/pdf`. */
  accept?: string[];
  /** In bytes. Checked by whoever holds the file. */
  maxSize?: number;
};

export type SelectOption = { value: string; label?: string };

/** A field definition as a release carries it: plain JSON, with aliases and shorthands resolved. */
export type Field = Common &
  (
    | { type: 'string'; minLength?: number; maxLength?: number; pattern?: string; multiline?: boolean }
    | { type: 'number'; min?: number; max?: number; step?: number; integer?: boolean }
    | { type: 'boolean' }
    | { type: 'date'; time?: boolean }
    | { type: 'markdown'; isBody?: boolean }
    | { type: 'color' }
    | { type: 'url' }
    | ({ type: 'image' } & FileLimits)
    | ({ type: 'image-gallery' } & FileLimits & ItemCount)
    | ({ type: 'video' } & FileLimits)
    | ({ type: 'file' } & FileLimits)
    | { type: 'select'; options: SelectOption[]; multiple?: boolean }
    | ({ type: 'tags' } & ItemCount)
    | ({ type: 'array'; items: Field } & ItemCount)
    | { type: 'object'; fields: Field[] }
    | { type: 'reference'; collection: string; multiple?: boolean; displayField?: string }
    | ({ type: 'blocks'; blocks?: string[] } & ItemCount)
  );

export type FieldOf<Type extends Field['type']> = Extract<Field, { type: Type }>;

export type BlockTypes = Record<string, { label?: string; description?: string; fields: Field[] }>;

export type FieldPath = (string | number)[];
