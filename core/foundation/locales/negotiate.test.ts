import fc from 'fast-check';
import { expect, test } from 'vitest';
import { negotiateLocale } from './negotiate.ts';

const OFFERED = ['en-US', 'da', 'pt-BR', 'zh-Hans', 'zh-Hant'];

test.each([
  ['', 'en-US'],
  ['fr', 'en-US'],
  ['DA', 'da'],
  ['da-DK,en;q=0.9', 'da'],
  ['en;q=0.5, da ; Q=0.8', 'da'],
  ['pt, da', 'pt-BR'],
  ['pt-PT', 'pt-BR'],
  ['fr, *;q=0.5, da;q=0.1', 'en-US'],
  ['da;q=0', 'en-US'],
  ['en;q=0, *', 'da'],
  ['en;q=0, en-US', 'en-US'],
  ['da;q=x, pt', 'pt-BR'],
  ['zh', 'zh-Hans'],
  ['zh-CN', 'zh-Hans'],
  ['zh-TW', 'zh-Hant'],
  ['zh-Hant-HK', 'zh-Hant'],
  ['zh-!', 'zh-Hans'],
])('Accept-Language %j chooses %s', (header, locale) => {
  expect(negotiateLocale(OFFERED, undefined, header)).toBe(locale);
});

test('a saved choice outranks the header, if it is on offer', () => {
  expect(negotiateLocale(OFFERED, 'pt-br', 'da')).toBe('pt-BR');
  expect(negotiateLocale(OFFERED, 'fr', 'da')).toBe('da');
});

test('any header chooses a locale that is on offer', () => {
  const unit = fc.constantFrom('da', 'zh', 'TW', '-', '_', '*', ',', ';', 'q=', '0', '.5', ' ', 'é');
  const property = fc.property(fc.string({ unit }), (header) => {
    expect(OFFERED).toContain(negotiateLocale(OFFERED, undefined, header));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
