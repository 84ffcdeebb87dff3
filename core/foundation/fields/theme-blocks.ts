import type { BlockTypes, Field } from './field.ts';

const title: Field = { name: 'title', type: 'string' };
const text: Field = { name: 'text', type: 'markdown' };
const image: Field = { name: 'image', type: 'image' };
const label: Field = { name: 'label', type: 'string' };
const url: Field = { name: 'url', type: 'url' };

const required = (field: Field): Field => ({ ...field, required: true });
const listOf = (name: string, fields: Field[]): Field => ({
  name,
  type: 'array',
  items: { name, type: 'object', fields },
});

/** The blocks that the default theme has templates for. */
export const THEME_BLOCKS: BlockTypes = {
  hero: { label: 'Hero', fields: [required(title), text, image, listOf('actions', [required(label), required(url)])] },
  features: { label: 'Features', fields: [title, listOf('items', [required(title), text, image, url])] },
  cta: { label: 'Call to action', fields: [required(title), text, label, url] },
  notice: {
    label: 'Notice',
    fields: [
      title,
      required(text),
      {
        name: 'kind',
        type: 'select',
        options: [{ value: 'note' }, { value: 'tip' }, { value: 'warning' }],
        default: 'note',
      },
    ],
  },
  carousel: { label: 'Carousel', fields: [title, { name: 'images', type: 'image-gallery', required: true }] },
};
