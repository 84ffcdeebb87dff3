import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Builder } from '../build-manifest/build/builder.ts';
import { compile } from '../core/build/compile/compile.ts';
import { sourceHashOf } from '../core/edit/source-hash.ts';
import { reachableObjects } from '../core/foundation/release/reach.ts';
import { apiOf } from './support/editable-site.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const include = (path, more = '') => `\`\`\`text file="${path}" ${more}\n\`\`\`\n`;
const app = (shown = 'first', other = 'not-for-readers') => `${other}\n// #region demo\n<${shown}>\n// #endregion\n`;
const GUIDE = `Text.\n\n${include('../examples/app.js#demo')}`;
const FILES = {
  'edgefold.yaml': 'site: { title: Manual }\n',
  'content/index.md': 'Home',
  'content/guide.md': GUIDE,
  'content/notes.md': include('notes.txt'),
  'content/notes.txt': 'A note\n',
  'examples/app.js': app(),
  'src/private.js': 'not-for-readers\n',
};
const built = (dir) => new Builder(dir).build();
const errorsOf = async (dir) =>
  (await built(dir)).result.errors.map(({ file, line, message }) => `${file}:${line} ${message}`);

describe('a build', () => {
  test('refuses what a page must not show, each at its line', async () => {
    const refused = {
      '/.dev.vars': 'starts with a dot',
      '/.git/config': 'starts with a dot',
      '../../outside.txt': 'outside the site’s folder',
      '..\\src\\private.js': 'backslash',
      '/src/server.pem': 'often hold secrets',
      '/src/account.json': 'holds a private key',
      '/src/local.js': 'git is told to ignore it',
      '/internal/plan.txt': 'exclude in edgefold.yaml',
      '/node_modules/a/index.js': 'node_modules',
      'draft.md': 'it is a page',
      'hidden/data.txt': 'content/hidden/_index.md hides it',
      '/src/image.png': 'not text',
      '/src/large.txt': 'over 1000000 bytes',
      '/src/to-outside': 'outside the site’s folder',
      '/src/to-vars': 'starts with a dot',
      '/src/to-draft': 'it is a page',
      '/src/to-ignored': 'git is told to ignore it',
      '/src': 'There is no file',
      'absent.txt': 'There is no file content/absent.txt',
    };
    const top = siteFolder({ 'outside.txt': 'x' });
    const dir = join(top, 'site');
    writeFiles(dir, {
      'edgefold.yaml': 'exclude: [internal]',
      '.gitignore': 'local.*\n',
      '.dev.vars': 'x',
      'content/index.md': Object.keys(refused)
        .map((path) => include(path))
        .join(''),
      'content/draft.md': page({ draft: true }),
      'content/hidden/_index.md': page({ cascade: { draft: true } }, include('data.txt')),
      'content/hidden/data.txt': 'x',
      'src/server.pem': 'x',
      'src/account.json': JSON.stringify({ key: `-----BEGIN ${'PRIVATE'} KEY-----\n${'A'.repeat(64)}` }),
      'src/local.js': 'x',
      'src/image.png': 'PNG \0\0',
      'src/large.txt': 'x'.repeat(1_000_001),
      'internal/plan.txt': 'x',
      'node_modules/a/index.js': 'x',
    });
    const links = {
      outside: '../../outside.txt',
      vars: '../.dev.vars',
      draft: '../content/draft.md',
      ignored: 'local.js',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(dir, `src/to-${name}`));
    expect(await errorsOf(dir)).toEqual(
      Object.values(refused).map((why, index) => expect.stringMatching(`^content/index.md:${index * 2 + 1} .*${why}`)),
    );
  });

  test('follows the rules of the repository around the site, unless they ignore all of it', async () => {
    const top = siteFolder({ '.gitignore': 'app.js\n' });
    execFileSync('git', ['init', '--quiet', top]);
    const dir = join(top, 'site');
    writeFiles(dir, FILES);
    expect(await errorsOf(dir)).toEqual([expect.stringContaining('git is told to ignore it')]);
    writeFiles(top, { '.gitignore': 'site\n' });
    expect(await errorsOf(dir)).toEqual([]);
  });

  test('lets neither a field nor a record include', async () => {
    const fields = 'fields: [{ name: bio, type: markdown }]';
    const dir = siteFolder({
      ...FILES,
      'edgefold.yaml': `collections: { people: { ${fields} } }`,
      'content/people/a.md': page({ bio: include('/src/private.js') }, 'Text.'),
    });
    expect(await errorsOf(dir)).toEqual([expect.stringContaining('a field or a generated page cannot include')]);
  });

  test('stores only the part that is shown, and notices when the file goes', async () => {
    const builder = new Builder(siteFolder(FILES));
    const { release, object, inputs } = await builder.build();
    for (const id of (await reachableObjects(release, builder.nodes)).keys())
      expect(Buffer.from(await object(id)).toString()).not.toContain('not-for-readers');
    expect(inputs).toContain(join(builder.dir, 'examples/app.js'));
    writeFiles(builder.dir, { examples: null });
    const after = await builder.build();
    expect(after.result.errors).toMatchObject([{ code: 'INCLUDE_MISSING', file: 'content/guide.md', line: 3 }]);
    expect(after.inputs).toContain(join(builder.dir, 'examples'));
  });

  test('does not count a block’s title as a change that translations must follow', () => {
    const hashOf = (info) => sourceHashOf(compile(Buffer.from(`Text\n\`\`\`${info}\na\n\`\`\`\nMore`), 'markdown'));
    expect(hashOf('js title="a.js" {1}')).toBe(hashOf('js'));
  });
});

describe('the live site', () => {
  const site = sharedPlatform();
  const liveId = async () => (await site.state('liveRelease')).id;
  const scratchId = async (changes) => (await built(siteFolder({ ...FILES, ...changes }))).release.id;
  const put = (api, file, text) => api.change('PUT', `files/${file}`, text);

  test('purges a page exactly when its included text changes, and serves no file', async () => {
    await site.serve(FILES);
    expect(await site.text('/guide/')).toContain('&lt;first&gt;');
    expect(await site.text('/')).not.toContain('code-blocks');
    expect((await site.get('/examples/app.js')).status).toBe(404);
    await site.edit({ 'examples/app.js': app('first', 'elsewhere') });
    expect((await site.get('/guide/')).cache).toBe('HIT');
    await site.edit({ 'examples/app.js': app('second') });
    expect(await site.text('/guide/')).toContain('&lt;second&gt;');
    expect((await site.get('/')).cache).toBe('HIT');

    const changed = { 'examples/app.js': app('third') };
    const fromClone = await site.publish(siteFolder({ ...FILES, ...changed }));
    expect(fromClone).toMatchObject({ release: await scratchId(changed), compiled: 0 });
  });

  test('gives a build’s release when a page or its included file is saved', async () => {
    await site.serve(FILES);
    const writer = await apiOf(site).withKey('writer', 'read', 'write', 'publish');
    const changes = {
      'content/guide.md': `Other text.\n\n${include('/examples/app.js#demo', '{1} title="App"')}${include('notes.txt')}`,
      'content/notes.txt': 'A new note\n',
    };
    for (const [file, text] of Object.entries(changes)) expect((await put(writer, file, text)).status).toBe(200);
    expect(await liveId()).toBe(await scratchId(changes));
    expect((await writer.change('DELETE', 'files/content/notes.txt')).text).toContain('INCLUDE_MISSING');

    // The edits are laid over a publish that lacks them.
    await site.edit({ 'examples/app.js': app('second') });
    expect(await liveId()).toBe(await scratchId({ ...changes, 'examples/app.js': app('second') }));
  });

  test('follows the text that a dialect includes, and keeps script and private files out of it', async () => {
    const files = {
      'edgefold.yaml': 'markdown: { dialects: vitepress }\nincludeOnly: [content/parts]',
      'content/guide.md': '<!--@include: notes.txt-->\n\n<!--@include: other.md-->\n\n<!--@include: parts/a.md-->',
      'content/parts/a.md': 'A part',
    };
    await site.clear();
    await site.serve({ ...FILES, ...files });
    expect(await site.text('/guide/')).toMatch(/A note.*A part/s);
    expect((await site.get('/parts/a/')).status).toBe(404);

    const writer = await apiOf(site).withKey('author', 'read', 'write', 'publish');
    for (const change of [{ 'content/notes.txt': '**Bold**' }, { 'content/other.md': 'Made later' }]) {
      for (const [file, text] of Object.entries(change)) expect((await put(writer, file, text)).status).toBe(200);
      expect(await liveId()).toBe(await scratchId(Object.assign(files, change)));
    }
    expect(await site.text('/guide/')).toMatch(/<strong>Bold.*Made later/s);
    await put(writer, 'content/other.md', page({ draft: true }, 'Now hidden'));
    expect(await site.text('/guide/')).not.toMatch(/Made later|Now hidden/);

    expect((await put(writer, 'content/notes.txt', '<img src=x onerror=a()>')).text).toContain('SCRIPT_REFUSED');
    expect((await put(writer, 'content/new.md', '<<< @/src/private.js')).text).toContain('This key may not include');
  });

  test('runs a page’s Liquid live as a build does, with no way to a file or to script', async () => {
    const files = { 'edgefold.yaml': 'markdown: { dialects: jekyll }', 'content/guide.md': 'Text' };
    await site.clear();
    await site.serve({ ...FILES, ...files });
    const writer = await apiOf(site).withKey('editor', 'read', 'write', 'publish');
    const text = '{% for n in (1..2) %}{{ n }} {% include_relative notes.txt %}{% endfor %}';
    expect((await put(writer, 'content/guide.md', text)).status).toBe(200);
    expect(await liveId()).toBe(await scratchId({ ...files, 'content/guide.md': text }));
    expect(await site.text('/guide/')).toMatch(/2 A note/);

    const reading = '{% assign a = "../src/" | append: "private.js" %}{% include {{ a }} %}';
    expect((await put(writer, 'content/guide.md', reading)).text).toContain('This key may not include');
    const scripting = '{{ "<scr" | append: "ipt>" }}a()</script>';
    expect((await put(writer, 'content/guide.md', scripting)).text).toContain('SCRIPT_REFUSED');
  });

  test('lets no key but an admin’s add an include of what it cannot read', async () => {
    await site.clear();
    await site.serve(FILES);
    const admin = apiOf(site);
    const writer = await admin.withKey('drafter', 'read', 'write');
    const draft = (path) => page({ draft: true }, include(path));
    for (const path of ['/src/private.js', '/edgefold.yaml', '/edgefold.yaml#L99', '/examples/app.js#demo'])
      expect((await put(writer, 'content/new.md', draft(path))).text, path).toContain('This key may not include');
    const blind = await admin.withKey('blind', 'write');
    expect((await put(blind, 'content/new.md', draft('notes.txt'))).text).toContain('INCLUDE_REFUSED');

    expect((await put(admin, 'content/new.md', draft('/examples/app.js'))).text).toContain('NEEDS_BUILD');
    expect((await put(admin, 'content/new.md', include('/edgefold.yaml'))).status).toBe(200);
    await put(admin, 'edgefold.yaml', 'site: { title: Manual } # Changed\n');
    expect(await site.text('/new/')).toContain('# Changed');
  });
});
