import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { migrate } from '../build-manifest/migrate/migrate.ts';
import { TOOLS, toolsIn } from '../build-manifest/migrate/tools/tools.ts';
import { CHECKOUT, edgefold } from './support/cli.ts';
import { page, siteFolder } from './support/files.ts';
import { builtSite, migratedSite } from './support/migrated.ts';

const SITE = {
  '.vitepress/config.js': 'export default { title: "Kites" }',
  'index.md': '# Home\n\n[gone](gone.md) and [lost](lost.md)',
  'a.md': '# A',
};
const contentsOf = (dir) =>
  Object.fromEntries(
    readdirSync(dir, { recursive: true, withFileTypes: true })
      .filter((each) => each.isFile())
      .map((each) => [
        join(each.parentPath, each.name).slice(dir.length + 1),
        readFileSync(join(each.parentPath, each.name), 'utf8'),
      ]),
  );

describe('edgefold migrate', () => {
  test('writes one file, and reports each kind with a count and an example', async () => {
    const dir = siteFolder(SITE);
    const { status, output } = await edgefold(['migrate', dir]);
    expect(status).toBe(0);
    expect(output).toMatch(
      /VitePress.*Pages +2.*2 of 2 kept, 1 of them.*2 {2}LINK_BROKEN\s+index\.md:3: The link gone\.md/s,
    );
    expect(output).not.toContain('lost.md');
    expect(contentsOf(dir)).toEqual({ ...SITE, 'edgefold.yaml': expect.stringContaining('title: Kites') });
  });

  test('overwrites nothing, and writes nothing in a dry run', async () => {
    const files = { ...SITE, 'edgefold.yaml': '# Mine\n' };
    const dir = siteFolder(files);
    await expect(migrate({ dir })).rejects.toMatchObject({ code: 'CONFIG_EXISTS' });
    expect((await migrate({ dir, dryRun: true })).config).toContain('title: Kites');
    expect(contentsOf(dir)).toEqual(files);
  });

  test('names the folder that has a tool’s config, and the tool that was meant', async () => {
    const dir = siteFolder({ 'web/docs/mkdocs.yml': 'site_name: A' });
    await expect(migrate({ dir })).rejects.toMatchObject({ remedy: expect.stringMatching(/migrate .*web\/docs$/) });
    await expect(migrate({ dir, from: 'Jekyl' })).rejects.toMatchObject({ remedy: 'Did you mean jekyll?' });
  });

  test('leaves out a setting that Edgefold would refuse, and says so', async () => {
    const { codes, config } = await migratedSite({
      ...SITE,
      '.vitepress/config.js': 'export default { title: "Kites", themeConfig: { logo: "data:,x" } }',
    });
    expect(codes).toContain('SETTING_DROPPED');
    expect(config.site.title).toBe('Kites');
  });

  test('is suggested by a build until the site has a config', async () => {
    const codesOf = async (files) => (await builtSite(siteFolder(files))).result.warnings.map(({ code }) => code);
    expect(await codesOf(SITE)).toContain('MIGRATE_SUGGESTED');
    expect(await codesOf({ ...SITE, 'edgefold.yaml': '' })).not.toContain('MIGRATE_SUGGESTED');
  });
});

describe('defaults', () => {
  test('give fields that a page lacks, add to its tags, and hide pages however that is spelled', async () => {
    const { get } = await builtSite(
      siteFolder({
        'edgefold.yaml': `defaults:
          - { files: content/blog, fields: { author: Ann, tags: [post] } }
          - { files: [b.md], fields: { author: Bo } }
          - { files: content/notes, fields: { Draft: "yes" } }`,
        'templates/__file.liquid': '{{ page.author }} {{ page.tags | join: "," }}',
        'templates/base.liquid': '{{ content }}',
        'content/blog/a.md': page({ tags: ['own'] }),
        'content/blog/b.md': '',
        'content/blog/c.md': page({ author: 'Cy' }),
        'content/notes/a.md': '',
        'content/notes/b.md': page({ draft: false }),
      }),
    );
    const texts = await Promise.all(['a', 'b', 'c'].map(async (name) => (await get(`/blog/${name}/`)).text));
    expect(texts).toEqual(['Ann post,own', 'Bo post', 'Cy post']);
    expect([(await get('/notes/a/')).status, (await get('/notes/b/')).status]).toEqual([404, 200]);
  });
});

describe('the recipes in the manual', () => {
  const manual = readFileSync(join(CHECKOUT, 'docs/coming-from.md'), 'utf8');
  const blocksIn = (language) =>
    [...manual.matchAll(/^```(\w+)\n([^`]*)```/gm)].flatMap(([, each, code]) => (each === language ? code : []));

  test('its commands migrate a site that then passes its check', async () => {
    const cwd = siteFolder({ ...SITE, 'index.md': '[A](a.md)' });
    const outputs = [];
    for (const line of blocksIn('sh').join('').trim().split('\n')) {
      const { status, output } = await edgefold(line.split(' ').slice(2), { cwd });
      expect(status, output).toBe(0);
      outputs.push(output);
    }
    expect(outputs).toEqual(
      [/^Wrote/, /Checked 2 pages.* 0 errors/, /title: Kites/].map((each) => expect.stringMatching(each)),
    );
  });

  test('its dialect and its component show what it says', async () => {
    const files = {
      'templates/_components/price.liquid': blocksIn('liquid')[0],
      'snippets/a.md': 'Included',
      'content/index.md': '!!! note\n\n    It costs <Price amount="5" />.\n\n--8<-- "a.md"\n',
    };
    const { get } = await builtSite(siteFolder({ ...files, 'edgefold.yaml': blocksIn('yaml')[0] }));
    expect((await get('/')).article).toMatch(/callout-note.*<strong class="price">5 €.*<p>Included/s);
    expect((await builtSite(siteFolder(files))).result.warnings).toContainEqual(
      expect.objectContaining({
        code: 'DIALECT_OFF',
        remedy: expect.stringContaining('add mkdocs to markdown.dialects'),
      }),
    );
  });

  test('its table recognises each tool by the files that it names', () => {
    const rows = [...manual.matchAll(/^\| \[\w+\]\(from\/.*?\| (.*) \| `(\w+)` \|$/gm)];
    expect(rows.map(([, , key]) => key)).toEqual(Object.keys(TOOLS).sort());
    for (const [, signs, key] of rows)
      for (const [, name] of signs.matchAll(/`(.*?)`/g))
        expect(
          toolsIn(siteFolder({ [name]: 'baseURL starlight' })).map((each) => each.key),
          name,
        ).toEqual([key]);
  });
});
