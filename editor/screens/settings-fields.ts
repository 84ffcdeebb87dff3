import type { Schema } from '../../core/edit/protocol.ts';
import type { Field } from '../../core/foundation/fields/field.ts';

const TYPES =
  'string textarea markdown number boolean date color url image image-gallery video file select tags reference array object blocks';

const text = (name: string, description?: string, multiline = false): Field => ({
  name,
  type: 'string',
  description,
  multiline,
});
const choice = (name: string, values: string[], more: object = {}): Field => ({
  name,
  type: 'select',
  options: values.map((value) => ({ value })),
  ...more,
});
const money = (name: string): Field => ({ name, type: 'number', min: 0 });

/** The forms for parts of edgefold.yaml. They cover the usual keys, keep all others, and leave those to the JSON view. */
export function settingsFields(section: string, { collections, agents }: Schema): Field[] {
  if (section === 'agents') {
    const budget: Field = { name: 'budget', type: 'object', fields: ['daily', 'weekly', 'monthly'].map(money) };
    return [
      { ...text('role', 'Such as “a copy editor”.'), required: true },
      text('instructions', undefined, true),
      text('model', 'By default, the site’s.'),
      budget,
    ];
  }
  if (section === 'workflows') {
    return [
      choice(
        'collection',
        Object.keys(collections).filter((name) => collections[name]?.kind !== 'form'),
        { required: true },
      ),
      { name: 'agents', label: 'Steps', type: 'array', items: choice('agent', Object.keys(agents)) },
      text('prompt', 'What to write, unless a run says.', true),
      choice('schedule', ['manual', 'daily', 'weekly'], { default: 'manual' }),
      { name: 'maxPerRun', type: 'number', integer: true, min: 1, max: 10, default: 1 },
    ];
  }
  const field: Field[] = [
    { ...text('name'), required: true },
    choice('type', TYPES.split(' '), { required: true }),
    text('label'),
    { name: 'required', type: 'boolean' },
    { name: 'options', type: 'tags', description: 'For a select.' },
    choice('collection', Object.keys(collections), { description: 'For a reference.' }),
  ];
  return [
    text('label'),
    text('description'),
    choice('kind', ['page', 'data', 'snippet', 'global', 'form'], { default: 'page' }),
    text('path', 'Its folder in the content. By default, its name.'),
    text('routePattern', 'Such as /blog/{slug}/.'),
    { name: 'public', type: 'boolean', description: 'Anybody may read its live entries as JSON.' },
    { name: 'fields', type: 'array', items: { name: 'field', type: 'object', fields: field } },
  ];
}
