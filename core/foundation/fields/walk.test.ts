import { expect, test } from 'vitest';
import { fieldList } from './definition.ts';
import { THEME_BLOCKS } from './theme-blocks.ts';
import { formatPath } from './validate.ts';
import { walkFields } from './walk.ts';

const fields = fieldList.parse([
  { name: 'authors', type: 'reference', collection: 'people', multiple: true },
  { name: 'seo', type: 'object', fields: [{ name: 'image', type: 'image' }] },
  { name: 'sections', type: 'blocks' },
]);

const walk = (values) =>
  [...walkFields(values, fields, THEME_BLOCKS)].map(({ field, path }) => `${formatPath(path)} ${field.type}`);

test('each present value is given before what it holds', () => {
  const sections = [{ _block: 'hero', title: '', actions: [{ url: '/a' }] }];
  expect(walk({ authors: ['ada', 'bo'], seo: { image: 'a.png' }, sections, other: 1 })).toEqual([
    'authors reference',
    'seo object',
    'seo.image image',
    'sections blocks',
    'sections[0].actions array',
    'sections[0].actions[0] object',
    'sections[0].actions[0].url url',
  ]);
});

test('values of the wrong shape and unknown blocks are not entered', () => {
  const sections = [null, 'hero', { _block: 7 }, { _block: 'toString', title: 'A' }];
  expect(walk({ authors: null, seo: 'text', sections })).toEqual(['seo object', 'sections blocks']);
});

test('one block where a list is wanted is entered', () => {
  expect(walk({ sections: { _block: 'cta', text: 'Hi' } })).toEqual(['sections blocks', 'sections.text markdown']);
});
