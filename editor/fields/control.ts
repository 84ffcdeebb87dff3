import type { Field, FieldOf } from '../../core/foundation/fields/field.ts';
import type { Json } from '../../core/foundation/json/json.ts';

export type ControlProps<Type extends Field['type'] = Field['type']> = PropsFor<FieldOf<Type>>;

interface PropsFor<Kind> {
  field: Kind;
  value: Json | undefined;
  /** Undefined removes the value. */
  onChange(value: Json | undefined): void;
  /** For the element that the label names. */
  input: { id: string; 'aria-describedby': string; 'aria-invalid': boolean; 'aria-required': boolean };
  /** The field's path as the API's errors spell it, such as `links[0].url`. */
  path: string;
}

export function labelOf({ label, name }: Pick<Field, 'label' | 'name'>): string {
  const words = name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[_-]+/g, ' ')
    .trim();
  return label ?? words.charAt(0).toUpperCase() + words.slice(1);
}

/** One value stands for a list of one. */
export function listOf(value: Json | undefined): Json[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}
