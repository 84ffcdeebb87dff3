import { beforeAll, expect, test } from 'vitest';
import { editableSite } from '../support/editable-site.ts';
import { sharedPlatform, TOKEN } from '../support/platform.ts';
import { sharedBrowser } from './chromium.ts';

const site = sharedPlatform();
const open = sharedBrowser(site);
const HELLO = '/_admin/#/entry?file=content/posts/hello.md';

beforeAll(() => site.serve(editableSite()).then(() => undefined));

const press = (tab, name) => tab.getByRole('button', { name, exact: true }).click();
const title = (tab) => tab.getByRole('textbox', { name: 'Title', exact: true });
const keyField = (tab) => tab.getByLabel('Key', { exact: true });
const stored = (tab) => tab.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]));

async function signIn(tab) {
  await keyField(tab).fill(TOKEN);
  await press(tab, 'Sign in');
  await title(tab).waitFor();
  return tab;
}

async function anotherTab(first) {
  const tab = await first.context().newPage();
  await tab.goto(HELLO);
  return tab;
}

async function type(tab, text) {
  await title(tab).fill(text);
  await expect.poll(() => stored(tab)).toContain(text);
}

/** Gives the question that is asked. */
async function signOut(tab, answer) {
  const asked = tab.waitForEvent('dialog').then((dialog) => dialog[answer]().then(() => dialog.message()));
  await press(tab, 'Sign out');
  return asked;
}

test('signing out asks, and then clears unsaved text from every tab, also one that was elsewhere', async () => {
  const tab = await signIn(await open(HELLO));
  const second = await anotherTab(tab);
  const away = await anotherTab(tab);
  await type(away, 'Private three');
  await away.goto('/');
  await type(second, 'Private two');
  await type(tab, 'Private one');

  expect(await signOut(tab, 'dismiss')).toContain('not saved');
  await tab.reload();
  expect(await title(tab).inputValue()).toBe('Private one');

  await signOut(tab, 'accept');
  await keyField(tab).waitFor();
  await away.goto(HELLO);
  for (const each of [tab, second, away]) {
    await keyField(each).waitFor();
    expect(await stored(each)).not.toContain('Private');
  }
  expect(await title(await signIn(second)).inputValue()).toBe('Hello');
  await type(second, 'Later');
  await second.reload();
  expect(await title(second).inputValue()).toBe('Later');
});

test('it asks about text that only another tab has, and not when there is none', async () => {
  const tab = await signIn(await open(HELLO));
  // A question would be dismissed, and the editor would stay.
  await press(tab, 'Sign out');
  await signIn(tab);
  const second = await anotherTab(tab);
  await type(second, 'Private two');
  await type(tab, 'Private one');
  await title(tab).fill('Hello');
  await expect.poll(() => stored(tab)).not.toContain('Private');
  expect(await signOut(tab, 'dismiss')).toContain('not saved');
});

test('a session that has expired keeps unsaved text', async () => {
  const tab = await signIn(await open(HELLO));
  await type(tab, 'Private one');
  await tab.context().clearCookies();
  await press(tab, 'Save draft');
  expect(await title(await signIn(tab)).inputValue()).toBe('Private one');
});
