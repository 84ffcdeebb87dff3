import { beforeEach, expect, test } from 'vitest';
import { apiOf, editableSite, HELLO } from '../support/editable-site.ts';
import { sharedPlatform, TOKEN } from '../support/platform.ts';
import { checkoutAt } from '../support/team.ts';
import { violations } from './axe.ts';
import { sharedBrowser } from './chromium.ts';

const site = sharedPlatform();
const open = sharedBrowser(site);
const api = apiOf(site);
const FILE = 'content/posts/hello.md';

beforeEach(async () => {
  await site.clear();
  await site.serve(editableSite());
});

const press = (within, name) => within.getByRole('button', { name, exact: true }).first().click();

async function signedIn(screen) {
  const tab = await open(`/_admin/#/${screen}`);
  await tab.getByLabel('Key').fill(TOKEN);
  await press(tab, 'Sign in');
  return tab;
}

async function expectAccessible(tab, name) {
  expect(await violations(tab), name).toEqual([]);
  const folder = process.env.EDGEFOLD_TEST_SHOTS;
  if (folder) await tab.screenshot({ path: `${folder}/${name}.png` });
}

test('a writer sees an edit reach the files, and whose work a rollback takes off', async () => {
  const tab = await signedIn(`entry?file=${FILE}`);
  await tab.getByText('in the files', { exact: true }).waitFor();
  await tab.getByRole('textbox', { name: 'Title', exact: true }).fill('Live');
  await press(tab, 'Publish');
  await tab.getByRole('link', { name: 'not in the files yet' }).waitFor();
  await expectAccessible(tab, 'not-in-files');
  await checkoutAt(site.dir, site).pull();
  await site.publish();
  await tab.evaluate(() => dispatchEvent(new Event('focus')));
  await tab.getByText('in the files', { exact: true }).waitFor();

  await tab.getByRole('link', { name: 'Releases' }).click();
  await tab.evaluate(() => {
    window.confirm = () => true;
  });
  await press(tab, 'Make live');
  await tab.getByText(`${FILE}: This rollback takes the save by admin token`).waitFor();
  await expectAccessible(tab, 'rolled-back');
});

test('a writer resolves a draft that clashes with a later publish, value by value', async () => {
  await api.save('PATCH', 'content/posts/hello?draft=1', {
    data: { title: 'Drafted', content: 'First.\n\nTwo.\n\nThree.\n' },
  });
  await site.edit({ [FILE]: HELLO.replace('Hello', 'Published').replace('One', 'Uno').replace('Three', 'Tres') });
  const tab = await signedIn(`entry?file=${FILE}`);
  await tab.getByText('Somebody else has changed title too').waitFor();
  expect(await tab.getByRole('button', { name: 'Publish', exact: true }).isDisabled()).toBe(true);
  await expectAccessible(tab, 'draft-clash');
  await press(tab, 'Take theirs');
  await press(tab, 'Keep mine');
  await press(tab, 'Publish');
  await tab.getByText('Published.').waitFor();
  expect(await api.get(`files/${FILE}`)).toBe(
    HELLO.replace('Hello', 'Published').replace('One', 'First').replace('Three', 'Tres'),
  );
});
