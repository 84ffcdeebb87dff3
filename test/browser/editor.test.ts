import { beforeEach, expect, test } from 'vitest';
import { apiOf, editableSite } from '../support/editable-site.ts';
import { AGENTS, API_KEY, addsItsRole, modelServer } from '../support/model.ts';
import { sharedPlatform, TOKEN } from '../support/platform.ts';
import { png } from '../support/png.ts';
import { violations } from './axe.ts';
import { sharedBrowser } from './chromium.ts';

const site = sharedPlatform({ secrets: { EDGEFOLD_TOKEN: TOKEN, MODEL_KEY: API_KEY } });
const open = sharedBrowser(site);
const api = apiOf(site);
const HELLO = 'entry?file=content/posts/hello.md';
const EVERY_TYPE = `  landing:
    fields:
      - { name: title, type: string }
      - { name: featured, type: boolean }
      - { name: accent, type: color }
      - { name: link, type: url }
      - { name: size, type: select, options: [small, large] }
      - { name: days, type: select, options: [mon, tue], multiple: true }
      - { name: tags, type: tags }
      - { name: photos, type: image-gallery }
      - { name: clip, type: video }
      - { name: people, type: reference, collection: team, multiple: true }
      - { name: place, type: object, fields: [{ name: city, type: string }] }
      - { name: sections, type: blocks }
`;

beforeEach(async () => {
  await site.clear();
  await site.serve(editableSite());
});

async function signedIn(screen = '', key = TOKEN) {
  const tab = await open(`/_admin/#/${screen}`);
  await tab.getByLabel('Key').fill(key);
  await press(tab, 'Sign in');
  await tab.getByRole('navigation', { name: 'Editor' }).waitFor();
  return tab;
}

const press = (tab, name) => tab.getByRole('button', { name, exact: true }).click();
const follow = (tab, name) => tab.getByRole('link', { name, exact: true }).click();
const field = (tab, name) => tab.getByRole('textbox', { name, exact: true });
const shows = (tab, text) => tab.getByText(text).first().waitFor();

/** With EDGEFOLD_TEST_SHOTS set to a folder, it leaves a picture there. */
async function expectAccessible(tab, name) {
  expect(await violations(tab), name).toEqual([]);
  const folder = process.env.EDGEFOLD_TEST_SHOTS;
  if (folder) await tab.screenshot({ path: `${folder}/${name}.png` });
}

test('a writer makes a post with an image and an author, publishes it, translates it and restores a revision', async () => {
  const stranger = await open('/_admin/');
  await stranger.getByLabel('Key').waitFor();
  await expectAccessible(stranger, 'sign-in');
  const tab = await signedIn('', (await api.withKey('writer', 'read', 'write', 'publish')).key);
  await follow(tab, 'New entry');
  await press(tab, 'Publish');
  await tab.getByRole('alert').getByText('title is missing').waitFor();
  await field(tab, 'Title').fill('Spring ride');
  await tab.getByLabel('Date').fill('2024-04-01');
  await tab.getByLabel('Author').selectOption({ label: 'First Author' });
  await press(tab, 'Choose Image');
  await tab
    .getByLabel('Drop or paste')
    .setInputFiles({ name: 'Road.png', mimeType: 'image/png', buffer: Buffer.from(png(320, 200)) });
  await tab.getByLabel('Description of Image').fill('A road');
  await field(tab, 'Text').fill('The road was dry.\n\n');
  await press(tab, 'Bold');
  await tab.frameLocator('iframe').locator('strong', { hasText: 'text' }).waitFor();
  await expectAccessible(tab, 'new-entry');
  expect((await site.get('/posts/spring-ride/')).status).toBe(404);
  await press(tab, 'Publish');
  await tab.getByRole('link', { name: 'View', exact: true }).waitFor();
  expect(await site.text('/posts/spring-ride/')).toMatch(/media\/road\.png.*<span>First Author.*The road was dry/s);
  expect(await site.text('/posts/')).toContain('Spring ride');
  expect((await api.get('content/posts/spring-ride')).data).toMatchObject({
    author: 'first',
    image: { src: '/media/road.png', alt: 'A road' },
  });

  await press(tab, 'Add Danish');
  await field(tab, 'Title (English)').waitFor();
  await field(tab, 'Title').fill('Forårstur');
  await press(tab, 'Publish');
  await shows(tab, 'Published.');
  await expectAccessible(tab, 'translation');
  expect(await site.text('/da/posts/spring-ride/')).toContain('Forårstur');

  await follow(tab, 'English');
  await tab.getByRole('heading', { name: 'Spring ride' }).waitFor();
  await field(tab, 'Text').fill('It rained.');
  await press(tab, 'Publish');
  await shows(tab, 'original changed');
  await follow(tab, 'History');
  await tab.locator('ins', { hasText: 'It rained.' }).waitFor();
  await expectAccessible(tab, 'history');
  await tab.locator('.choices button').last().click();
  await press(tab, 'Restore this revision');
  await shows(tab, 'Restored.');
  expect(await site.text('/posts/spring-ride/')).toContain('The road was dry');
}, 120_000);

test('two tabs conflict and neither loses text, nor does a reload or a lost connection', async () => {
  const first = await signedIn(HELLO);
  const second = await first.context().newPage();
  await second.goto(first.url());
  await field(second, 'Text').fill('One, from the second.\n\nTwo.\n\nThree, from the second.\n');
  await field(first, 'Text').fill('One, from the first.\n\nTwo.\n\nThree.\n');
  await press(first, 'Publish');
  await shows(first, 'Published.');
  await press(second, 'Publish');
  await shows(second, 'Somebody else has changed content too');
  await expectAccessible(second, 'conflict');
  await second.reload();
  await press(second, 'Keep both');
  await second.context().setOffline(true);
  await press(second, 'Publish');
  await second.getByRole('alert').waitFor();
  await second.context().setOffline(false);
  await press(second, 'Publish');
  await shows(second, 'Published.');
  expect(await site.text('/posts/hello/')).toMatch(
    /<p>One, from the first.\nOne, from the second.<\/p>\n<p>Two.<\/p>\n<p>Three, from the second/,
  );
});

test('every field type has a control, and blocks move by keyboard', async () => {
  const sections = [
    { _block: 'hero', title: 'Top' },
    { _block: 'notice', text: 'Note' },
  ];
  await site.serve(
    editableSite(EVERY_TYPE, { 'content/landing/a.json': JSON.stringify({ title: 'A', tags: ['x'], sections }) }),
  );
  const tab = await signedIn('entry?file=content/landing/a.json');
  await tab.getByLabel('Featured').check();
  await tab.getByLabel('Size').selectOption('large');
  await tab.getByLabel('tue').check();
  await field(tab, 'City').fill('Aarhus');
  await expectAccessible(tab, 'field-types');
  await tab.getByRole('button', { name: 'Move Notice up' }).focus();
  await tab.keyboard.press('Enter');
  await expectAccessible(tab, 'blocks');
  await press(tab, 'Publish');
  await shows(tab, 'Published.');
  expect((await api.get('content/landing/a')).data).toEqual({
    title: 'A',
    tags: ['x'],
    featured: true,
    size: 'large',
    days: ['tue'],
    place: { city: 'Aarhus' },
    sections: sections.toReversed(),
  });
});

test('the other screens do their jobs', async () => {
  const visitor = await open('/contact-us/', { javaScriptEnabled: false });
  await visitor.getByLabel('Name').fill('<b>A visitor</b>');
  await press(visitor, 'Send');
  await visitor.locator('.form-sent').waitFor();
  await api.ok('POST', 'media?name=a.png', png(64, 48));
  const tab = await signedIn();
  const visit = async (link, text) => {
    await follow(tab, link);
    await shows(tab, text);
    await expectAccessible(tab, link.toLowerCase().replace(/\W/g, '-'));
  };
  await visit('Contact', '<b>A visitor</b>');
  await visit('Media', 'a.png');
  await visit('Files', 'edgefold.yaml');
  await visit('Posts', 'Other');
  await follow(tab, 'Import');
  await tab
    .getByLabel('A CSV or JSON file')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from('title\nImported\n') });
  await shows(tab, 'dry run');
  await expectAccessible(tab, 'import');
  await press(tab, 'Import');
  await shows(tab, /Imported 1 record/);

  await tab.goto('/_admin/#/source?file=content/index.md');
  await field(tab, 'Source').fill('# From the source\n');
  await press(tab, 'Save');
  await shows(tab, 'Saved.');
  await expectAccessible(tab, 'source');
  expect(await site.text('/')).toContain('From the source');
  await visit('Releases', 'content/posts/imported.md');
  await visit('Keys', 'signed in');
  await follow(tab, 'Collections');
  await follow(tab, 'team');
  await field(tab, 'Label').first().fill('Authors');
  await press(tab, 'Save');
  await tab.getByRole('link', { name: 'Authors' }).waitFor();
  await expectAccessible(tab, 'settings');
}, 120_000);

test('a workflow is reordered and run, and its item is edited and approved', async () => {
  const model = await modelServer('anthropic', addsItsRole);
  await site.serve(editableSite(model.config() + AGENTS));
  const tab = await signedIn('settings?section=workflows&name=weekly');
  await press(tab, 'Move Steps 2 up');
  await press(tab, 'Save');
  await shows(tab, 'Saved in edgefold.yaml');
  await follow(tab, 'Workflows');
  await press(tab, 'Run now');
  await shows(tab, 'completed');
  await expectAccessible(tab, 'workflows');
  await follow(tab, 'Review queue');
  await shows(tab, 'Text, a copy editor, a writer, a writer of titles');
  await expectAccessible(tab, 'reviews');
  await press(tab, 'Edit');
  await field(tab, 'Title').fill('Reviewed');
  await press(tab, 'Approve');
  await shows(tab, 'Approved');

  await tab.goto('/_admin/#/entry?file=content/posts/reviewed.md');
  model.reply = () => ({ data: { title: 'Not this', content: 'Shorter.' } });
  await tab.getByText('Ask a model').click();
  await tab.getByLabel('Instruction').fill('Shorten it');
  await press(tab, 'Rewrite');
  await shows(tab, 'Locked, and left alone: title');
  expect([await field(tab, 'Title').inputValue(), await field(tab, 'Text').inputValue()]).toEqual([
    'Reviewed',
    'Shorter.\n',
  ]);
  await expectAccessible(tab, 'locks');
}, 120_000);
