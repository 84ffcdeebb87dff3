import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseYaml } from '../formats/yaml.ts';
import { fieldList } from './definition.ts';
import { THEME_BLOCKS } from './theme-blocks.ts';
import { formatPath, validateFields } from './validate.ts';
import { walkFields } from './walk.ts';

const define = (yaml) => fieldList.parse(parseYaml(yaml).value);

function validate(fields, yaml, blocks = THEME_BLOCKS) {
  const { value, typedAt } = parseYaml(yaml);
  return validateFields(value, define(fields), { blocks, timeZone: 'UTC', typedAt });
}

const validateOne = (type, yaml) => validate(`[{ name: x, type: ${type} }]`, `x: ${yaml}`);

test.each([
  ['string', 'Hello', 'Hello'],
  ['string', '007', '007'],
  ['text', '1.10', '1.10'],
  ['textarea', 'True', 'True'],
  ['string, minLength: 2, maxLength: 2', '😀😀', '😀😀'],
  ['string, pattern: "[A-Z]{2}-[0-9]+"', 'AB-12', 'AB-12'],
  ['number', '12.5', 12.5],
  ['number', '" -12.5 "', -12.5],
  ['number', '"1e3"', 1000],
  ['number', '"12,50"', 12.5],
  ['number', '"0,125"', 0.125],
  ['number', '"1,234.50"', 1234.5],
  ['number', '"1.234,50"', 1234.5],
  ['number', '"1 234"', 1234],
  ['number, min: 0, max: 0, required: true', '0', 0],
  ['number, step: 0.1', '0.3', 0.3],
  ['number, step: 0.01', '19999999.99', 19999999.99],
  ['number, min: 1, step: 2, integer: true', '"7"', 7],
  ['boolean, default: true', 'false', false],
  ['boolean', 'Yes', true],
  ['boolean', '"FALSE"', false],
  ['boolean', '0', false],
  ['date', '2024-03-05', '2024-03-05'],
  ['date', '20240305', '20240305'],
  ['date', '25/03/2024', '25/03/2024'],
  ['date, time: true', '2024-03-05 14:00 +0900', '2024-03-05 14:00 +0900'],
  ['markdown', '"    code\\n"', '    code\n'],
  ['richtext', '1.0', '1.0'],
  ['color', '"#0A7"', '#0A7'],
  ['color', '001122', '#001122'],
  ['color', 'Teal', 'Teal'],
  ['color', 'oklch(70% 0.1 200deg / .5)', 'oklch(70% 0.1 200deg / .5)'],
  ['url', 'https://example.com/a?b#c', 'https://example.com/a?b#c'],
  ['url', '/about/', '/about/'],
  ['url', '"#top"', '#top'],
  ['url', 'mailto:ada@example.com', 'mailto:ada@example.com'],
  ['url', 'tel:+4512345678', 'tel:+4512345678'],
  ['image', '"my cat #1.PNG"', 'my cat #1.PNG'],
  ['image', 'https://example.com/photo-12', 'https://example.com/photo-12'],
  ['image', '{ src: /a.svg, alt: "", width: "40", credit: Ada }', { src: '/a.svg', alt: '', width: 40, credit: 'Ada' }],
  ['image-gallery', '[a.png, { src: b.avif, alt: B }]', ['a.png', { src: 'b.avif', alt: 'B' }]],
  ['image-gallery', 'a, b.jpg', ['a, b.jpg']],
  ['video', 'clip.mp4#t=10', 'clip.mp4#t=10'],
  ['video', 'https://example.com/watch?v=1', 'https://example.com/watch?v=1'],
  ['file', 'LICENSE', 'LICENSE'],
  ['file, accept: "pdf, .tar.gz"', 'a.TAR.GZ', 'a.TAR.GZ'],
  ['file, accept: [audio/*, text/csv]', 'a.csv', 'a.csv'],
  ['select, options: [small, large]', 'Large', 'large'],
  ['select, options: ["007", { value: 7, label: Seven }]', '007', '007'],
  ['select, options: [a, b], multiple: true', 'b, a, b', ['b', 'a']],
  ['select, options: ["a, b", c], multiple: true', 'a, b', ['a, b']],
  ['tags', 'a, b,', ['a', 'b']],
  ['tags', '[Go, go, 1.10, "a, b"]', ['Go', '1.10', 'a, b']],
  ['tags', '1.10', ['1.10']],
  ['array', 'a, b', ['a, b']],
  ['array, items: number, maxItems: 3', '["1", 1, null, 2]', [1, 1, 2]],
  ['array, items: { type: array, items: boolean }', '[[yes], no]', [[true], [false]]],
  ['array, fields: [{ name: n, type: number, default: 1 }]', '[{ n: "2" }, { m: 3 }]', [{ n: 2 }, { n: 1, m: 3 }]],
  ['object, fields: [{ name: v, type: string }]', '{ v: 1.10, w: 1.10 }', { v: '1.10', w: 1.1 }],
  ['reference, collection: a', '007', '007'],
  ['relation, collection: a, multiple: true', 'ada, bo', ['ada', 'bo']],
  ['reference, collection: a, multiple: true', '[007, Bo, bo]', ['007', 'Bo', 'bo']],
  ['blocks', '[{ _block: notice, text: Hi }]', [{ _block: 'notice', text: 'Hi', kind: 'note' }]],
  ['blocks', '{ _block: constructor, n: 1 }', [{ _block: 'constructor', n: 1 }]],
  ['blocks, blocks: [mine]', '[{ _block: mine }]', [{ _block: 'mine' }]],
])('a field of type %s reads %s', (type, yaml, x) => {
  expect(validateOne(type, yaml)).toEqual({ values: { x }, faults: [] });
});

test.each([
  ['string', '[a]', 'x', 'text'],
  ['string, minLength: 2, maxLength: 5', 'a', 'x', 'text of 2 to 5 characters'],
  ['textarea, maxLength: 1', 'ab', 'x', 'at most 1 character'],
  ['text, pattern: "[a-z]+"', 'abc1', 'x', 'matches [a-z]+'],
  ['string, required: true', '" "', 'x', 'text'],
  ['number', '12 kr', 'x', 'a number'],
  ['number', 'true', 'x', 'a number'],
  ['number', '"0x10"', 'x', 'a number'],
  ['number', '"1e999"', 'x', 'a number'],
  ['number', '12345678901234567890', 'x', 'a number'],
  ['number', '"1,234"', 'x', '1234 or 1.234'],
  ['number, min: 1', '0', 'x', 'a number of at least 1'],
  ['number, min: 1, max: 5', '6', 'x', 'from 1 to 5'],
  ['number, integer: true', '1.5', 'x', 'a whole number'],
  ['number, min: 1, step: 2', '4', 'x', 'in steps of 2'],
  ['boolean', 'maybe', 'x', 'true or false'],
  ['date', '2024-02-30', 'x', 'a date'],
  ['date', '03/04/2024', 'x', 'ambiguous: 2024-04-03 or 2024-03-04'],
  ['date, time: true', '2024-03-05 25:00', 'x', 'a date and time'],
  ['markdown', '{ a: b }', 'x', 'Markdown'],
  ['color', '"#12345"', 'x', 'color'],
  ['color', 'gren', 'x', 'color'],
  ['color', 'rgb(1 2 3); top:0', 'x', 'color'],
  ['url', 'JavaScript:alert(1)', 'x', 'address'],
  ['url', '"java\\tscript:alert(1)"', 'x', 'address'],
  ['url', '" data:text/html,a"', 'x', 'address'],
  ['url', 'example.com', 'x', 'https://'],
  ['url', 'example.com:8080/a', 'x', 'https://'],
  ['url', '//example.com', 'x', 'https://'],
  ['url', '/\\example.com', 'x', 'https://'],
  ['url', 'https://', 'x', 'https://'],
  ['image', 'notes.pdf', 'x', 'an image'],
  ['image', 'javascript:a.png', 'x', 'an image'],
  ['image', '{ alt: A }', 'x.src', 'an image'],
  ['image', '{ src: { src: a.png } }', 'x.src', 'path'],
  ['image', '{ src: a.png, width: wide }', 'x.width', 'a whole number'],
  ['image, accept: png', '{ src: a.jpg }', 'x.src', '.png'],
  ['image-gallery', '[a.png, 3]', 'x[1]', 'an image'],
  ['image-gallery, required: true', '[]', 'x', 'at least 1 image'],
  ['video', 'a.png', 'x', 'a video'],
  ['file', 'C:\\a.pdf', 'x', 'a file'],
  ['file, accept: [pdf, image/*]', 'https://example.com/a.exe?b.pdf', 'x', '.pdf or image/*'],
  ['select, options: [a, b]', 'c', 'x', 'one of a, b'],
  ['select, options: [a, b]', '[a, b]', 'x', 'one of a, b'],
  ['select, options: [ab, AB]', 'Ab', 'x', 'one of ab, AB'],
  ['select, options: [a, b], multiple: true', '[a, c]', 'x[1]', 'one of a, b'],
  ['tags', '[a, { b: c }]', 'x[1]', 'text'],
  ['tags, maxItems: 1', 'a, b', 'x', 'at most 1 tag'],
  ['array, minItems: 2, maxItems: 3', '[a]', 'x', 'a list of 2 to 3 items'],
  ['array, items: number', '[null, a]', 'x[1]', 'a number'],
  ['array, fields: [{ name: n, type: url, required: true }]', '[{}]', 'x[0].n', 'address'],
  ['object, fields: [{ name: a, type: url }]', 'a', 'x', 'keys with values: a'],
  ['reference, collection: authors', '[a, b]', 'x', 'one entry of authors'],
  ['relation, collection: authors, multiple: true', '[{ a: b }]', 'x[0]', 'one entry of authors'],
  ['blocks', '[hero]', 'x[0]', '_block'],
  ['blocks', '[{ title: A }]', 'x[0]._block', 'block type'],
  ['blocks, blocks: [hero, cta]', '[{ _block: notice }]', 'x[0]._block', 'one of hero, cta'],
  ['blocks', '[{ _block: hero, title: A, actions: [{ label: Go }] }]', 'x[0].actions[0].url', 'address'],
])('a field of type %s refuses %s', (type, yaml, path, expected) => {
  const faults = validateOne(type, yaml).faults.map((fault) => [formatPath(fault.path), fault.expected]);
  expect(faults).toEqual([[path, expect.stringContaining(expected)]]);
});

test('every fault is reported with its value, and the value is kept', () => {
  const fields = '[{ name: a, type: number }, { name: b, type: boolean, required: true }]';
  expect(validate(fields, 'a: many\nc: 1')).toEqual({
    values: { a: 'many', c: 1 },
    faults: [
      { path: ['a'], value: 'many', expected: 'a number' },
      { path: ['b'], value: undefined, expected: 'true or false' },
    ],
  });
});

test.each(['x:', 'x: ""', '{}'])('%j is absent, so it is left out or given the default', (yaml) => {
  expect(validate('[{ name: x, type: date }]', yaml)).toStrictEqual({ values: {}, faults: [] });
  expect(validate('[{ name: x, type: number, default: 0, required: true }]', yaml).values).toEqual({ x: 0 });
});

test('a field named like something on every object is absent until given', () => {
  expect(validate('[{ name: constructor, type: string }]', '{}')).toEqual({ values: {}, faults: [] });
});

test('a key in another case, as in the header of a spreadsheet, is read unless it is a field of its own', () => {
  const price = '{ name: price, type: number }';
  expect(validate(`[${price}]`, 'Price: "2"').values).toEqual({ Price: '2', price: 2 });
  expect(validate(`[${price}]`, 'PRICE: a').faults).toMatchObject([{ path: ['PRICE'] }]);
  expect(validate(`[${price}, { name: Price, type: string }]`, 'Price: a').values).toEqual({ Price: 'a' });
});

test('entries do not share a default', () => {
  const fields = define('[{ name: x, type: object, default: { list: [] } }]');
  validateFields({}, fields, { blocks: {}, timeZone: 'UTC' }).values.x.list.push(1);
  expect(fields[0].default).toEqual({ list: [] });
});

test('a block whose default holds a block of its own type is filled in once', () => {
  const blocks = { row: { fields: define('[{ name: rows, type: blocks, default: [{ _block: row }] }]') } };
  expect(validate('[{ name: x, type: blocks }]', 'x: [{ _block: row }]', blocks).values).toEqual({
    x: [{ _block: 'row', rows: [{ _block: 'row' }] }],
  });
});

test('any value is read or refused without being changed, and what is read reads the same again', () => {
  const simple =
    'string number boolean date markdown color url image image-gallery video file tags array object blocks';
  const types = [...simple.split(' '), 'select, options: [a], multiple: true', 'reference, collection: a'];
  const fields = types.map((type) => define(`[{ name: x, type: ${type} }]`));
  const context = { blocks: THEME_BLOCKS, timeZone: 'UTC' };
  const blocks = fc.array(fc.record({ _block: fc.constant('hero'), image: fc.jsonValue(), actions: fc.jsonValue() }));
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), blocks), (x) => {
      const before = JSON.stringify(x);
      for (const each of fields) {
        const { values, faults } = validateFields({ x }, each, context);
        if (faults.length === 0) expect(validateFields(values, each, context)).toEqual({ values, faults });
        expect([...walkFields({ x }, each, THEME_BLOCKS)].map(({ value }) => value)).not.toContain(null);
      }
      expect(JSON.stringify(x)).toBe(before);
    }),
  );
});

test('a path reads as it would in a template', () => {
  expect(formatPath(['sections', 0, 'title'])).toBe('sections[0].title');
  expect(formatPath([2, 'a.b'])).toBe('[2]["a.b"]');
});
