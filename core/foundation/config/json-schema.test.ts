import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { configJsonSchema } from './json-schema.ts';
import { parseConfig } from './parse-config.ts';

const schema = configJsonSchema();
const validate = new Ajv({ strict: false }).compile(schema);

test('the shipped schema is the validator’s (after a change, run this with -u)', async () => {
  await expect(`${JSON.stringify(schema, undefined, 2)}\n`).toMatchFileSnapshot('../../../edgefold.schema.json');
});

test.each([
  readFileSync('edgefold.yaml', 'utf8'),
  readFileSync('examples/company/edgefold.yaml', 'utf8'),
  'isg: { ttlSeconds: 0, aging: [{ untilDays: 7, ttlSeconds: 300 }] }',
  'feeds: false\nsitemap: { exclude: /a/** }\nrobots: true\ntaxonomies: { series: false, author: null }',
  'collections: { a: { defaultSort: -date, fields: [{ name: b, type: array, items: url }] } }',
  'plugins: [a, { use: b, options: { c: 1 } }]\nautolinks: { a: /b/ }\nsite: { title: 2024, own: [1] }',
])('takes a config that the validator takes: %#', (text) => {
  expect(parseConfig(text, '')).toBeTruthy();
  expect([validate(parse(text)), validate.errors]).toEqual([true, null]);
});

test.each([
  'sit: {}',
  'trailingSlash: sometimes',
  'isg: { ttlSeconds: soon }',
  'isg: { aging: [{ days: 1 }] }',
  'site: { url: 5 }',
  'collections: { a: { fields: [{ name: b, type: number, pattern: x }] } }',
])('refuses %s, as the validator does', (text) => {
  expect(() => parseConfig(text, '')).toThrow();
  expect(validate(parse(text))).toBe(false);
});

test('describes every key', () => {
  const undescribed = (node, path = '') =>
    Object.entries(typeof node === 'object' && node ? node : {}).flatMap(([key, value]) => [
      ...(path.endsWith('/properties') && !value.description ? [`${path}/${key}`] : []),
      ...undescribed(value, `${path}/${key}`),
    ]);
  expect(undescribed(schema)).toEqual([]);
});
