import { expect, test } from 'vitest';
import { problemsOf } from '../problems/problem.ts';
import { readData } from './read-data.ts';

const read = (text, extension = 'csv') => readData(Buffer.from(text), extension);

function problemsIn(text, extension) {
  try {
    read(text, extension);
    return [];
  } catch (error) {
    return problemsOf(error);
  }
}

const CLEAN = 'name,price\nCafé €,1\nTea,2\n';
const RECORDS = [
  { name: 'Café €', price: '1' },
  { name: 'Tea', price: '2' },
];

test.each([
  ['yaml', '# menu\n- { name: Tea }\n\n- name: Ale', [2, 4]],
  ['YML', '- name: Tea\n- name: Ale', [1, 2]],
  ['json', '\uFEFF[\n{"name": "Tea"},\n{"name": "Ale"}]', [2, 3]],
  ['csv', '\nname\nTea\n\nAle', [3, 5]],
  ['tsv', 'name\t\nTea\t\nAle\t', [2, 3]],
])('a %s file gives records that know their lines', (extension, text, lines) => {
  const { value, warnings, lineOfRecord } = read(text, extension);
  expect({ value, warnings }).toEqual({ value: [{ name: 'Tea' }, { name: 'Ale' }], warnings: [] });
  expect([0, 1, 2].map(lineOfRecord)).toEqual([...lines, undefined]);
});

test('the records of a mapping are its keys', () => {
  const { value, lineOfRecord } = read('[tea]\nprice = 2\n[ale]\nprice = 3', 'toml');
  expect(value).toEqual({ tea: { price: 2 }, ale: { price: 3 } });
  expect(lineOfRecord(1)).toBe(3);
});

test('the spelling of a number is at hand', () => {
  expect(read('- sku: 007', 'yaml').typedAt([0, 'sku'])).toBe('007');
});

test.each([
  ['semicolons', CLEAN.replaceAll(',', ';')],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['bars', CLEAN.replaceAll(',', '|')],
  ['a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['empty rows', `\n,\n${CLEAN.replaceAll('\n', '\n \n,\n')}`],
  ['empty columns', CLEAN.replace(/^(?=.)/gm, ',').replaceAll('\n', ',,\n')],
  ['a delimiter after each record', 'name,price\nCafé €,1,\nTea,2,'],
  ['spaces around cells', CLEAN.replaceAll(',', ' , ')],
  ['spaces around quotes', '"name", "price"\n"Café €", "1" \n"Tea", "2" '],
  ['a sep= line', `sep=:\n${CLEAN.replaceAll(',', ':')}`],
])('a table with %s is the same as the clean one', (_, text) => {
  const { value, warnings } = read(text);
  expect({ value, warnings }).toEqual({ value: RECORDS, warnings: [] });
});

test.each([
  ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'), 'ENCODING_GUESSED', 2],
  ['a title', `Menu\n\n${CLEAN}`, 'CSV_TITLE_SKIPPED', 1],
  ['a padded title', `sep=,\nMenu,\n${CLEAN}`, 'CSV_TITLE_SKIPPED', 2],
  ['a title with commas', `Menu, drinks, 2024\n${CLEAN.replaceAll(',', ';')}`, 'CSV_TITLE_SKIPPED', 1],
])('a table with %s is the same as the clean one, with a warning', (_, text, code, line) => {
  expect(read(text)).toMatchObject({ value: RECORDS, warnings: [{ code, line }] });
});

test.each([
  [
    'a;b\n1,5;2,5\n3,5;4',
    [
      { a: '1,5', b: '2,5' },
      { a: '3,5', b: '4' },
    ],
  ],
  ['name;price, net\nTea;1,5', [{ name: 'Tea', 'price, net': '1,5' }]],
  ['a,b\n1;2;3,4', [{ a: '1;2;3', b: '4' }]],
  ['note\nx; y\nz', [{ note: 'x; y' }, { note: 'z' }]],
  ['a,b\n007,5" nail', [{ a: '007', b: '5" nail' }]],
  ['a,b\n"say ""hi"", ""you""",', [{ a: 'say "hi", "you"', b: '' }]],
  ['a,b\n1, "x, y"', [{ a: '1', b: 'x, y' }]],
  ['a,b\n', []],
  ['', []],
])('%j keeps each cell as typed', (text, value) => {
  expect(read(text)).toMatchObject({ value, warnings: [] });
});

test('a line break in quotes is kept, and counted', () => {
  const { value, lineOfRecord } = read('a,b\r\n"x\r\n\r\ny",1\r\nz,2');
  expect(value[0].a).toBe('x\n\ny');
  expect(lineOfRecord(1)).toBe(5);
});

test.each([
  ['a,a,a_2\n1,2,3', { a: '1', a_3: '2', a_2: '3' }, 'CSV_HEADER', 1],
  ['a,,c\n1,2,3', { a: '1', column_2: '2', c: '3' }, 'CSV_HEADER', 1],
  [',name\n0,Tea', { column_1: '0', name: 'Tea' }, 'CSV_HEADER', 1],
  ['name,\nTea,hot', { name: 'Tea', column_2: 'hot' }, 'CSV_HEADER', 1],
  ['a,__proto__\n1,2', { a: '1', __proto___2: '2' }, 'CSV_HEADER', 1],
  ['a,b,c\n1,2', { a: '1', b: '2', c: '' }, 'CSV_ROW_TOO_SHORT', 2],
])('%j loses nothing, and warns', (text, record, code, line) => {
  expect(read(text)).toMatchObject({ value: [record], warnings: [{ code, line }] });
});

test.each([
  ['csv', 'a,b\n1,2\n1,2,3', 'CSV_ROW_TOO_LONG', 3],
  ['csv', 'name\nAda\nLovelace, Ada\nBo', 'CSV_ROW_TOO_LONG', 3],
  ['csv', 'a,b\n1,2\n"3,4\n5,6', 'CSV_SYNTAX', 3],
  ['csv', 'a;b\n"big" deal;2\n"3";4', 'CSV_SYNTAX', 2],
  ['csv', 'PK\x03\x04\x14\0\0\0', 'DATA_FORMAT', 1],
  ['csv', 'name\nAda\nBo\0', 'DATA_FORMAT', 3],
  ['xlsx', 'a', 'DATA_FORMAT', 1],
  ['yaml', 'a: 1\nb: "x', 'YAML_SYNTAX', 2],
  ['json', '[\n1,\n]', 'JSON_SYNTAX', 2],
  ['toml', 'a = 1\nb = x', 'TOML_SYNTAX', 2],
])('a %s file of %j is refused with %s on line %i', (extension, text, code, line) => {
  expect(problemsIn(text, extension)).toMatchObject([{ code, line, remedy: expect.stringMatching(/\w/) }]);
});
