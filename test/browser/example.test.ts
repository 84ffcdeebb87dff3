import axe from 'axe-core';
import { expect, test } from 'vitest';
import { servedExample } from '../support/example.ts';
import { PHONE, sharedBrowser } from './chromium.ts';

const open = sharedBrowser(servedExample());

test('the example’s component runs its script and has its style', async () => {
  const tab = await open('/journal/choosing-gears/');
  await tab.getByLabel('Sprocket').fill('21');
  await expect.poll(() => tab.locator('output').textContent()).toBe('4.2');
  expect(await tab.locator('output').evaluate((output) => getComputedStyle(output).fontWeight)).toBe('600');
});

test.each(['light', 'dark'])('the theme’s blocks pass axe and fit a phone, in %s', async (colorScheme) => {
  const tab = await open('/', { colorScheme, viewport: PHONE });
  await tab.evaluate(axe.source);
  const { violations } = await tab.evaluate(() => globalThis.axe.run());
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(
    await tab.evaluate(() => [document.querySelectorAll('.block').length, document.documentElement.scrollWidth]),
  ).toEqual([5, PHONE.width]);
});
