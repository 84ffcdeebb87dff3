import { expect, test } from 'vitest';
import { bareSite, everywhere } from './support/bare-site.ts';
import { apiOf } from './support/editable-site.ts';
import { ownPlatform, sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const api = apiOf(site);
/** Long, and quick to compile. */
const longPage = (characters) => `# Long\n\n~~~\n${'a'.repeat(characters)}\n~~~\n`;
const TOO_LARGE = { code: 'TOO_LARGE_TO_SAVE', remedy: 'Add it to the files, and publish.' };

test('a list of 6,000 lines is saved and served', async () => {
  await site.serve(bareSite({ 'a.md': '' }, everywhere('{{ content }}')));
  await api.ok('PUT', 'files/content/list.md', '- Item\n'.repeat(6000));
  expect((await site.text('/list/')).match(/<li>Item/g)).toHaveLength(6000);
});

test.each([
  ['content/paragraph.md', `# Title\n\n${'a *b*\n'.repeat(100)}${'a b\n'.repeat(20_000)}`, 3],
  ['content/long.md', longPage(2_900_000), undefined],
  ['content/_data/list.yaml', '- a\n'.repeat(30_000), 25_001],
  ['edgefold.yaml', '#\n'.repeat(60_000), 50_001],
])('a save of %s that SiteState cannot hold is refused', async (file, text, line) => {
  await site.serve(bareSite({ 'a.md': '' }));
  const { status, body } = await api.change('PUT', `files/${file}`, text);
  expect([status, body.error]).toEqual([422, { ...TOO_LARGE, file, line, message: expect.any(String) }]);
});

test('a change of the config that would compile such a page again is refused, and a save of another page is not', async () => {
  await site.serve(bareSite({ 'long.md': longPage(2_900_000) }, { 'edgefold.yaml': '' }));
  const { body } = await api.change('PUT', 'files/edgefold.yaml', 'markdown: { breaks: true }');
  expect(body.errors).toMatchObject([
    { code: TOO_LARGE.code, file: 'content/long.md', remedy: 'Change edgefold.yaml in the files, and publish.' },
  ]);
  await api.ok('PUT', 'files/content/short.md', 'Text');
});

test('a publish under more edits than SiteState can compile at once says to pull them', async () => {
  const own = await ownPlatform();
  await own.serve(bareSite({ 'a.md': '# Old' }));
  for (let index = 0; index < 5; index++)
    await apiOf(own).ok('PUT', `files/content/long-${index}.md`, longPage(2_200_000 + index));
  await expect(own.edit({ 'content/a.md': '# New' })).rejects.toMatchObject({
    code: TOO_LARGE.code,
    remedy: expect.stringContaining('edgefold pull'),
  });
  expect(await own.text('/a/')).toBe('Old');
});
