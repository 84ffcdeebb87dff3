import axe from 'axe-core';

/** What axe finds on a page, in light and in dark. */
export async function violations(tab) {
  await tab.evaluate(axe.source);
  const found = [];
  for (const colorScheme of ['dark', 'light']) {
    await tab.emulateMedia({ colorScheme });
    // Axe would wait for sound and video to load, and for an answer from a frame that runs no script.
    const result = await tab.evaluate(() =>
      window.axe.run({ preload: false, iframes: false, resultTypes: ['violations'] }),
    );
    for (const { id, nodes } of result.violations)
      found.push(...nodes.map(({ html }) => `${colorScheme} ${id} ${html}`));
  }
  return found;
}
