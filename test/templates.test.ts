import { describe, expect, test } from 'vitest';
import { BARE, bareSite, everywhere, expectAnswers } from './support/bare-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const serve = (content, others) => site.serve(bareSite(content, others));
const answers = (expected) => expectAnswers(site, expected);
const selfNamed = (names, text = '') =>
  Object.fromEntries(names.map((name) => [`templates/${name}.liquid`, `${name}${text}`]));

/** Takes the templates away one by one, and expects each to have had its turn. */
async function expectOrder(path, names, text = '') {
  for (const name of names) {
    expect(await site.text(path)).toBe(`${name}${text}`);
    await site.edit({ [`templates/${name}.liquid`]: null });
  }
}

describe('the template', () => {
  test('of a page is the first that exists, from its own name up to __file', async () => {
    const kinds = ['__file.md', '__file.document', '__file'];
    const names = ['special', 'blog/post.md', 'blog/post', ...kinds.map((kind) => `blog/${kind}`), ...kinds];
    await serve({ 'blog/post.md': page({ template: 'special' }) }, selfNamed(names));
    await expectOrder('/blog/post/', names);
  });

  test('of a folder with no index follows its commonest extension, then its category', async () => {
    const kinds = ['__folder.png', '__folder.image', '__folder'];
    const names = [...kinds.map((kind) => `pics/${kind}`), ...kinds];
    const files = { 'pics/a.png': '', 'pics/b.png': '', 'pics/c.jpg': '', 'pics/note.md': '' };
    await serve(files, selfNamed([...names, '__folder.md', '__folder.jpg']));
    await expectOrder('/pics/', names);
  });

  test('may be an .html file, and may be named with its extension or lie in _layouts', async () => {
    await serve(
      { 'a.md': '', 'b.md': page({ template: 'wide.html' }), 'c.md': page({ layout: 'post' }) },
      { 'templates/a.html': 'a', 'templates/wide.html': 'wide', 'templates/_layouts/post.liquid': 'post' },
    );
    await answers({ '/a/': 'a', '/b/': 'wide', '/c/': 'post' });
  });

  test('that is named but missing gives one warning, and the usual one is used', async () => {
    const { warnings } = await serve({ 'a.md': page({ template: 'gone' }), 'b.md': page({ layout: 'gone' }) });
    expect(warnings).toMatchObject([{ code: 'TEMPLATE_MISSING', file: 'content/a.md', line: 2 }]);
    await answers({ '/a/': 'A', '/b/': 'B' });
  });

  test('is shared by translations, unless a locale has its own', async () => {
    await serve(
      { 'blog/a.md': '', 'da/blog/a.md': '', 'blog/a.de.md': '', 'fr/blog/a.md': '' },
      { 'edgefold.yaml': 'locales: { supported: [en, da, de, fr] }', ...selfNamed(['blog/a', 'fr/blog/a']) },
    );
    await answers({ '/da/blog/a/': 'blog/a', '/de/blog/a/': 'blog/a', '/fr/blog/a/': 'fr/blog/a' });
  });

  test.each([
    ['{{ page.title | nonesuch }}', 'nonesuch'],
    ['{% if page %}', 'if'],
    ["{% render 'gone' %}", 'gone'],
  ])('with %s is refused with its line, and the site stays as it was', async (mistake, word) => {
    await serve({ 'a.md': '' });
    const error = await site.edit({ 'templates/__file.liquid': `\n${mistake}` }).catch((thrown) => thrown);
    expect(error.problems).toMatchObject([
      { file: 'templates/__file.liquid', line: 2, message: expect.stringContaining(word), remedy: expect.any(String) },
    ]);
    await answers({ '/a/': 'A' });
  });

  test('that runs away gives a minimal page with the title and body, uncached', async () => {
    await serve({ 'a.md': page({ title: 'A & B' }, 'Body') }, everywhere('{% for i in (1..999999999) %}x{% endfor %}'));
    const { status, text, cache } = await site.get('/a/');
    expect([status, cache]).toEqual([200, 'BYPASS']);
    expect(text).toMatch(/<title>A &amp; B<\/title>.*<p>Body<\/p>/s);
  });
});

describe('the wrapper', () => {
  test('is the nearest base or layout', async () => {
    const names = ['blog/base', 'blog/layout', 'base', 'layout'];
    await serve({ 'blog/a.md': '' }, selfNamed(names, '({{ content }})'));
    await expectOrder('/blog/a/', names, '(A)');
  });

  test('is layout only when template is given too', async () => {
    await serve(
      { 'both.md': page({ template: 't', layout: 'l' }, 'x'), 'one.md': page({ layout: 'l' }, 'x') },
      selfNamed(['t', 'l', 'base'], '({{ content | strip }})'),
    );
    await answers({ '/both/': 'l(t(<p>x</p>))', '/one/': 'base(l(<p>x</p>))' });
  });

  test('is applied once to a page that names it, or is named like it, and not at all with layout: false', async () => {
    await serve(
      { 'a.md': page({ layout: 'base' }, 'x'), 'base.md': '', 'bare.md': page({ layout: false }) },
      selfNamed(['base'], '({{ content | strip }})'),
    );
    await answers({ '/a/': 'base(<p>x</p>)', '/base/': 'base(Base)', '/bare/': 'Bare' });
  });

  test.each(['<!DOCTYPE html>', '\n <html lang="en">', '<!-- a -->\n<!doctype html>'])(
    'is left off %j',
    async (text) => {
      await serve({ 'a.md': '' }, { ...selfNamed(['base']), ...everywhere(text) });
      expect(await site.text('/a/')).toBe(text);
    },
  );

  test('of a site with no page template gets the bare body', async () => {
    await site.serve({ 'content/a.md': 'x', ...selfNamed(['base'], '({{ content | strip }})') });
    await answers({ '/a/': 'base(<p>x</p>)' });
  });

  test('comes from the default theme when the site has none', async () => {
    await site.serve({ 'content/a.md': '', ...everywhere('own page') });
    expect(await site.text('/a/')).toMatch(/^\s*<!doctype html>.*own page/is);
  });

  test('and the theme leave an HTML page that is a whole document alone', async () => {
    const document = '<!doctype html><title>A</title><p>Mine</p>';
    await site.serve({ 'content/a.html': page({ title: 'A' }, document) });
    await answers({ '/a/': document });
  });
});

describe('a partial', () => {
  test('is found in any _ folder, nearest to the page first', async () => {
    await serve(
      { 'a.md': '', 'blog/old/a.md': '' },
      {
        ...everywhere("{% render 'card' %} {% render 'far' %}"),
        ...selfNamed(['_bits/card', 'blog/_parts/card', 'docs/_x/far']),
      },
    );
    await answers({ '/a/': '_bits/card docs/_x/far', '/blog/old/a/': 'blog/_parts/card docs/_x/far' });
  });

  test("sees its arguments, site and page, but not its caller's variables", async () => {
    await serve(
      { 'a.md': '' },
      {
        'edgefold.yaml': 'site: { title: S }',
        ...everywhere("{% assign mine = 1 %}{% render 'card', title: '<T>' %}"),
        'templates/_p/card.liquid': '<i>{{ title }} {{ site.title }} {{ page.title }}{{ mine }}</i>',
      },
    );
    await answers({ '/a/': '<i>&lt;T&gt; S A</i>' });
  });

  test('in a cycle is an error that prints the chain', async () => {
    const cycle = { 'templates/_p/a.liquid': "{% render 'b' %}", 'templates/_p/b.liquid': "{% render 'a' %}" };
    await expect(serve({}, cycle)).rejects.toThrow('_p/a.liquid → _p/b.liquid → _p/a.liquid');
  });
});

describe('styles', () => {
  const sheets = (names) => Object.fromEntries(names.map((name) => [`styles/${name}.css`, `/*${name}*/`]));
  const urlsAt = async (path) => (await site.text(path)).split(' ');
  const LISTED = everywhere("{{ styles | join: ' ' }}");

  test('add up from general to specific', async () => {
    const ofPage = ['base', '__file', '__file.document', '__file.md', 'blog/__file', 'blog/post.md'];
    const ofFolder = ['base', '__folder', '__folder.document', '__folder.md', 'blog/__folder'];
    await serve({ 'blog/post.md': '' }, { ...LISTED, ...sheets([...ofPage, ...ofFolder, 'docs/__file']) });
    for (const [path, names] of Object.entries({ '/blog/post/': ofPage, '/blog/': ofFolder })) {
      const texts = await Promise.all((await urlsAt(path)).map((url) => site.text(url)));
      expect(texts).toEqual(names.map((name) => `/*${name}*/`));
    }
  });

  test('have immutable URLs that change with their content, and reach files beside them', async () => {
    await serve({ 'a.md': '' }, { ...LISTED, ...sheets(['base']), 'styles/fonts/a.woff2': 'font' });
    const [before] = await urlsAt('/a/');
    expect((await site.get(before)).headers).toMatchObject({
      'cache-control': expect.stringContaining('immutable'),
      'content-type': 'text/css; charset=utf-8',
    });
    expect(await site.text(before.replace('base.css', 'fonts/a.woff2'))).toBe('font');
    await site.edit({ 'styles/base.css': 'a{}' });
    const [after] = await urlsAt('/a/');
    expect([await site.text(before), await site.text(after)]).toEqual(['/*base*/', 'a{}']);
  });
});

describe('a template', () => {
  async function output(template, fields, body = '') {
    await serve(
      { 'a.md': page(fields, body) },
      {
        'edgefold.yaml': 'site: { url: https://example.com, timeZone: Asia/Tokyo, owner: Ann }',
        ...everywhere(template),
      },
    );
    return (await site.text('/a/')).trim();
  }

  test.each([
    ['{{ page.title }}', '&lt;b&gt; &amp;\n&lt;/script&gt;'],
    ['{{ page.title | escape }}', '&lt;b&gt; &amp;\n&lt;/script&gt;'],
    ['{% capture c %}<i>{{ page.title }}</i>{% endcapture %}{{ c }}', '<i>&lt;b&gt; &amp;\n&lt;/script&gt;</i>'],
    ['{{ page.title | newline_to_br }}', '&lt;b&gt; &amp;<br />\n&lt;/script&gt;'],
    ['{{ page.title | json }}', '"\\u003cb\\u003e \\u0026\\n\\u003c/script\\u003e"'],
    ['{{ page.title | raw }}', '<b> &\n</script>'],
    ['{{ content }}', '<p><em>a</em> &amp; b</p>'],
    ['{{ page.excerpt }}', 'a &amp; b'],
  ])('escapes %s once or not at all', async (template, expected) => {
    expect(await output(template, { title: '<b> &\n</script>' }, '*a* & b')).toBe(expected);
  });

  test.each([
    ['{{ site.owner }} {{ site.url }} {{ locale }} {{ dir }}', 'Ann https://example.com en ltr'],
    ['{{ page.url }} {{ page.canonicalUrl }} {{ page.who.name }}', '/a/ https://example.com/a/ Bo'],
    ['[{{ nothing }}{{ page.nothing.more }}{{ page.constructor }}]', '[]'],
    ["{{ page.date | date: '%F %H:%M' }}", '2024-03-06 05:00'],
    ['{{ page.date | local_date }}', 'March 6, 2024'],
    ["{{ page.date | local_date: month: 'short', year: 'numeric' }}", 'Mar 2024'],
    ["{{ '2024-03-05' | local_date: 'medium' }} [{{ nothing | local_date }}]", 'Mar 5, 2024 []'],
    ["{{ 'soon' | local_date }} {{ '03/04/2024' | local_date }}", 'soon 03/04/2024'],
    ["{{ 1709668800 | local_date }} {{ 1709668800 | date: '%F' }}", 'March 6, 2024 2024-03-06'],
    [
      "{{ '/b/' | absolute_url }} {{ 'https://example.org/' | absolute_url }}",
      'https://example.com/b/ https://example.org/',
    ],
    ["{{ 'Blå Bog: 2!' | slug }}", 'blå-bog-2'],
    ["{{ '*a*' | markdownify | strip }}", '<p><em>a</em></p>'],
    ["{{ 'a b' | classes: page.list, page.flags }}", 'a b c on'],
  ])('writes %s', async (template, expected) => {
    const fields = {
      date: '2024-03-05T20:00Z',
      who: { name: 'Bo' },
      list: ['b', 'c'],
      flags: { on: true, off: false },
    };
    expect(await output(template, fields)).toBe(expected);
  });

  test('is not run on the body', async () => {
    const body = '{{ site.owner }} `{% if %} [[a]] {{snippet:x}}`';
    expect(await output('{{ content }}', {}, body)).toBe(
      '<p>{{ site.owner }} <code>{% if %} [[a]] {{snippet:x}}</code></p>',
    );
  });

  test('with a BOM and CRLF renders like the clean file', async () => {
    await site.serve({ ...BARE, 'content/a.md': '', 'templates/__file.liquid': '\ufeffa\r\nb' });
    expect((await site.get('/a/')).bytes.toString('latin1')).toBe('a\nb');
  });
});
