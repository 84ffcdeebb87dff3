import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
/** Without these, Chromium calls its maker's servers at every start. */
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const DESKTOP = { width: 1360, height: 800 };
export const PHONE = { width: 320, height: 640 };

function findChromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (CHROMIUM ? [CHROMIUM] : onPath).find((path) => existsSync(path));
  if (found) return found;
  const where = CHROMIUM ? `at ${CHROMIUM}` : 'on PATH';
  throw new Error(`There is no Chromium ${where}. Install it, or set CHROMIUM to the path of its executable.`);
}

/**
 * One browser for the tests of a file. It gives a function that opens a path of `site` as a new visitor. That visitor's
 * test fails if a script throws or a request is for another origin; such a request is never sent.
 */
export function sharedBrowser(site) {
  let browser: Awaited<ReturnType<typeof chromium.launch>> | undefined;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
  });
  afterAll(() => browser?.close());

  return async (path, options = {}) => {
    const context = await browser.newContext({ baseURL: site.url, viewport: DESKTOP, locale: 'en', ...options });
    const faults = [];
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    context.setDefaultTimeout(20_000);
    context.on('weberror', (error) => faults.push(error.error().message));
    await context.route(
      (url) => url.origin !== site.url,
      (route) => {
        faults.push(`A request for ${route.request().url()}`);
        return route.abort();
      },
    );
    const tab = await context.newPage();
    await tab.goto(path);
    return tab;
  };
}
