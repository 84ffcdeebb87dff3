import { beforeAll, describe, expect, test } from 'vitest';
import { sharedPlatform } from '../support/platform.ts';
import { PHONE, sharedBrowser } from './chromium.ts';
import { SAMPLE_SITE } from './sample-site.ts';

const site = sharedPlatform();
const open = sharedBrowser(site);
const NO_SCRIPT = { javaScriptEnabled: false };

beforeAll(() => site.serve(SAMPLE_SITE).then(() => undefined));

const nav = (tab, name) => tab.getByRole('navigation', { name });
const titles = (tab) => tab.locator('main h2').allTextContents();

async function follow(within, name, path) {
  const link = within.getByRole('link', { name, exact: true });
  await link.click();
  await link.page().waitForURL(path);
}

async function switchLanguage(tab, name, path) {
  await tab.locator('.languages summary').click();
  await follow(tab, name, path);
}

describe('a reader', () => {
  test('goes through a manual by menu, sidebar, next page, contents and breadcrumbs', async () => {
    const tab = await open('/en/', NO_SCRIPT);
    await follow(nav(tab, 'Main menu'), 'Guide', '/en/guide/');
    await follow(nav(tab, 'In this section'), 'Install', '/en/guide/install/');
    await follow(tab, 'Next Markdown', '/en/guide/markdown/');
    await follow(nav(tab, 'On this page'), 'A table', '/en/guide/markdown/#a-table');
    await follow(nav(tab, 'You are here'), 'Home', '/en/');
    expect(await tab.locator('h1').textContent()).toBe('Welcome');
  });

  test('on a phone unfolds the sidebar', async () => {
    const tab = await open('/en/guide/', { viewport: PHONE, ...NO_SCRIPT });
    const sidebar = nav(tab, 'In this section');
    expect(await sidebar.getByText('Install').isVisible()).toBe(false);
    await sidebar.locator('summary').click();
    await follow(sidebar, 'Install', '/en/guide/install/');
  });

  test('at a keyboard skips the header and the sidebar', async () => {
    const tab = await open('/en/guide/install/');
    for (const key of ['Tab', 'Enter', 'Tab']) await tab.keyboard.press(key);
    expect(await tab.locator('main :focus').count()).toBe(1);
  });

  test('pages through a blog, and from a post to its tag', async () => {
    const tab = await open('/en/blog/', NO_SCRIPT);
    expect(await titles(tab)).toEqual(['Post 17', 'Post 16']);
    await follow(nav(tab, 'Pages'), 'Next', '/en/blog/page/2/');
    expect(await titles(tab)).toEqual(['Post 15', 'Post 14']);
    await follow(nav(tab, 'Pages'), '9', '/en/blog/page/9/');
    await follow(tab, 'Post 1', '/en/blog/p1/');
    await follow(tab, 'week 1', '/en/tags/week-1/');
    expect(await titles(tab)).toEqual(['Post 16', 'Post 13']);
  });
});

describe('search', () => {
  test('works without script, from a page that is not found, and has pages', async () => {
    const tab = await open('/en/nothing/', NO_SCRIPT);
    await tab.getByRole('searchbox').fill('bulletin');
    await tab.getByRole('button', { name: 'Search' }).click();
    await tab.waitForURL('/en/search/?q=bulletin');
    expect(await tab.locator('main').innerText()).toContain('17 results');
    expect(await tab.locator('mark').first().textContent()).toBe('Bulletin');
    await follow(tab, 'Next', '/en/search/?q=bulletin&page=2');
    expect(await titles(tab)).toHaveLength(7);
  });

  test('suggests as one types, shows text as text, and is worked by the arrow keys', async () => {
    const tab = await open('/en/');
    await tab.getByRole('searchbox').pressSequentially('vineg');
    const hit = tab.getByRole('search').getByRole('link', { name: 'vinegar' });
    expect(await hit.innerText()).toMatch(/Descale <b>often<\/b>.*<img src=x>/s);
    for (const key of ['ArrowDown', 'Enter']) await tab.keyboard.press(key);
    await tab.waitForURL('/en/guide/care/descale/');
  });

  test('says when nothing is found, and Escape closes it', async () => {
    const tab = await open('/en/');
    await tab.getByRole('searchbox').fill('zebra');
    await tab.getByText('No results').waitFor();
    await tab.keyboard.press('Escape');
    await tab.getByText('No results').waitFor({ state: 'hidden' });
  });

  test('on a phone opens from its icon, in the reader’s language', async () => {
    const tab = await open('/da/', { viewport: PHONE, hasTouch: true });
    await tab.getByRole('searchbox').tap();
    await tab.keyboard.type('stikkontakt');
    await tab.getByRole('search').getByRole('link', { name: 'Installation' }).tap();
    await tab.waitForURL('/da/guide/install/');
  });
});

describe('the language switcher', () => {
  test('leads to the same page, and the choice outranks the browser’s from then on', async () => {
    const tab = await open('/guide/install/');
    expect(tab.url()).toBe(`${site.url}/en/guide/install/`);
    await switchLanguage(tab, 'Dansk', '/da/guide/install/');
    expect(await tab.context().cookies()).toMatchObject([
      { name: 'edgefold_locale', value: 'da', path: '/', sameSite: 'Lax' },
    ]);
    await tab.goto('/');
    expect(await tab.locator('h1').textContent()).toBe('Velkommen');
  });

  test('works without script, and code stays left to right in a page that is not', async () => {
    const tab = await open('/en/guide/install/', NO_SCRIPT);
    await switchLanguage(tab, 'فارسی', '/fa/guide/install/');
    const direction = (selector) => tab.locator(selector).evaluate((element) => getComputedStyle(element).direction);
    expect([await direction('h1'), await direction('pre')]).toEqual(['rtl', 'ltr']);
    const [sidebar, main] = [await tab.locator('.sidebar').boundingBox(), await tab.locator('main').boundingBox()];
    expect(sidebar.x).toBeGreaterThan(main.x);
  });
});
