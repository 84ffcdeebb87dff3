import fc from 'fast-check';
import { page } from './files.ts';
import { png } from './png.ts';

/** Random changes to a small site whose templates show nearly all that a template can read. */

export const HOUR = 3_600_000;

const FOLDERS = ['', 'blog/', 'blog/old/', 'da/', 'da/blog/'];
const PAGES = FOLDERS.flatMap((folder) =>
  ['index', '_index', 'README', 'a', 'b', 'c', 'b.da'].map((name) => `content/${folder}${name}.md`),
).concat('content/blog.md', 'content/404.md', 'content/da/404.md');
/** Pages that `nav` names by their file. They change, but are never removed. */
const IN_NAV = ['content/guide/start.md', 'content/guide/ch01-02.md', 'content/blog/kept.md'];
const AROUND_NAV = ['content/da/guide/start.md', 'content/guide/index.md', 'content/guide/deep/a.md'];
/** These are in the site only under a config with `mounts`, where the first has the name of a page in `content`. */
const MOUNTED = ['more/_posts/c.md', 'more/_posts/m.md', 'more/Big Folder/01-A.md', 'more/Big Folder/index.md'];
PAGES.push(...AROUND_NAV, ...MOUNTED, 'content/02-My Notes/01-A.md', 'content/blog/2020/01/02/x.md');
const MEDIA = [
  'content/blog/cat.png',
  'content/pics/cat.png',
  'content/blog/old/cat.png',
  'public/cat.png',
  'content/pics/a.css',
  'content/02-My Notes/cat.png',
];
const list = (items, shown = 'p.url') => `{% for p in ${items} %}{{ p.title }}={{ ${shown} }},{% endfor %}|`;
const NAV_ITEMS = `{% for i in items %}{{ i.title }}={{ i.url }}{{ i.isCurrent }}({% render 'items', items: i.children %}){% endfor %}`;
const DESIGN = {
  'templates/_parts/items.liquid': [NAV_ITEMS],
  'templates/base.liquid': [
    `{{ content }}|{{ styles }}|{{ site.title }}`,
    `${list('navigation')}${list('menus.main')}{{ content }}`,
    `${list('page.breadcrumbs')}${list('locales')}{{ content }}{{ 'hello' | t }}`,
  ],
  'templates/__file.liquid': [
    `{{ content }}${list('page.translations')}{% render 'note' %}{% if page.navItem %}{% render 'items', items: nav %}{{ page.next.navTitle }}{% endif %}`,
    `{{ content | with_title }}{{ page.prev.title }}{{ page.next.url }}{{ page.isPost }}${list('page.subpages', 'p.navTitle')}`,
    `${list('page.related')}${list('paginator.pages', 'p.excerpt')}`,
  ],
  'templates/blog/__file.md.liquid': [
    `blog{% render 'note' %}${list('page.siblings', 'p.wordCount')}`,
    `{% assign r = '' | recent_pages: 2 %}${list('r')}${list('taxonomies.tags', 'p.count')}`,
  ],
  'templates/blog/base.liquid': [`<{{ content }}>${list('page.files', 'p.width')}`],
  'templates/__file.image.liquid': ['{{ file.width }}'],
  'templates/special.liquid': [`{% assign o = '/blog/a/' | page_at %}{{ o.content }}`],
  'templates/_parts/note.liquid': ['far', 'farther'],
  'templates/blog/_parts/note.liquid': ['near'],
  'styles/base.css': ['a{}', 'b{}'],
  'styles/blog/__file.css': ['c{}'],
  'i18n.yaml': ['en: { hello: Hi }', 'da: { hello: Hej }'],
};
const STRUCTURED = {
  'content/people/ann.yaml': ['name: A\nbio: "[a](../a.md)"', 'name: A2\ndraft: true'],
  'content/people/ann.da.yaml': ['name: Å'],
  'content/bits/x.md': ['Bit [b](../blog/b.md)', '::box'],
  'content/bits/x.da.md': ['Stump'],
  'content/_data/set/one.json': ['1', '2'],
  'templates/_components/box.liquid': ['({{ content }}{{ data.set.one }})'],
};
const INCLUDED = {
  'examples/app.js': ['1', '2', '1'].map((inner, outer) => `// #region a\nf(${inner});\n// #endregion\ng(${outer});\n`),
  'content/shown.txt': ['one\n', 'two\n'],
};
Object.assign(DESIGN, STRUCTURED, INCLUDED);
DESIGN['templates/special.liquid'].push(
  `{{ page.author.name }}{{ page.author.bio }}{% assign by = collections.people.first | referenced_by: 'posts' %}${list('by')}${list('collections.posts')}`,
);
const REQUIRED = [
  'templates/_parts/items.liquid',
  'templates/_parts/note.liquid',
  'content/people/ann.yaml',
  ...Object.keys(INCLUDED),
];
const collections = (posts = '') =>
  `collections: { people: { kind: data, fields: [{ name: bio, type: markdown }] }, bits: { kind: snippet }, posts: { path: blog, ${posts} fields: [{ name: author, type: reference, collection: people }] } }`;
const NAVS = [
  'nav: [guide/start.md, { title: { en: More, da: Mere }, children: [{ title: Kept, page: blog/kept.md }, { title: A, url: /a/ }] }, { folder: guide }]',
  'nav: [{ page: guide/ch01-02.md, children: [{ title: Posts, folder: blog }] }, guide/start.md]',
];
const config = (locales, more = '', posts = '', nav = NAVS[0]) =>
  `pagination: { size: 2 }\nlocales: { supported: [en, da], ${locales} }\n${collections(posts)}\n${nav}\n${more}`;
const MOVED = 'mounts: { more: /, more/_posts: blog }\nurls: { lowercase: true, hyphenate: true, dropNumbers: true }';
const DIALECTS =
  'markdown: { dialects: [vitepress] }\ndefaults: [{ files: content/blog, fields: { tags: [y], order: 1 } }]';
const CONFIGS = [
  config(''),
  config('', 'site: { title: Other }'),
  config('', 'site: { url: "https://example.com/blog/" }\nmarkdown: { dialects: obsidian }\nlinkedOnly: [cat.png]'),
  config('', 'markdown: { math: true }'),
  config('', DIALECTS),
  config('', 'exclude: [content/blog/old, c.md]'),
  config('strategy: prefix-all'),
  config('strategy: none', '', '', NAVS[1]),
  config('', '', 'defaultSort: -title, label: Posts,', ''),
  config('', '', '', ''),
  config('', '', '', NAVS[1]),
  config('fallback: none'),
  config('fallback: redirect', 'trailingSlash: never'),
  config('', 'taxonomies: { tags: { minCount: 2 } }'),
  config('', '', 'routePattern: "/blog/{year?}/{tags*}/{folder}/{slug}.html",'),
  config('', MOVED),
];

/** The base path is also the name of a folder. */
export const UNDER_A_PATH = CONFIGS.find((text) => text.includes('example.com'));

export const WITH_MOUNTS = config('', MOVED);
export const WITH_DIALECTS = config('', DIALECTS);

export const START = {
  'edgefold.yaml': CONFIGS[0],
  'content/keep.txt': 'keeps the folder',
  ...Object.fromEntries(IN_NAV.map((file) => [file, ''])),
  ...Object.fromEntries(
    ['templates/base.liquid', 'templates/__file.liquid', ...REQUIRED].map((file) => [file, DESIGN[file][0]]),
  ),
};

const PATHS = [
  '',
  ...['a', 'b', 'c', 'README', 'moved', 'page/2'].flatMap((name) => [`/${name}`, `/blog/${name}`]),
  '/blog',
  '/blog/old',
  '/blog/old/a',
  '/guide',
  '/guide/start',
  '/guide/ch01-02',
  '/guide/deep/a',
  '/blog/kept',
  '/pics',
  '/tags',
  '/tags/x',
  '/tags/y',
  '/tags/x/page/2',
];
export const URLS = [
  ...PATHS.flatMap((path) => [`${path}/`, `/da${path}/`]),
  ...[
    '/en/',
    '/en/a/',
    '/en/blog/',
    '/en/blog/b/',
    '/a',
    '/blog',
    '/blog/b',
    '/a-da/',
    '/b-da/',
    '/blog/b-da/',
    '/was/',
    '/fixed/',
    '/former/',
    '/blog/former/',
    '/blog/m/',
    '/blog/a.html',
  ],
  ...['/my-notes/', '/My-Notes/A/', '/my-notes/cat.png', '/big-folder/', '/big-folder/a/'],
  ...['/blog/cat.png', '/blog/old/cat.png', '/pics/cat.png/', '/cat.png', '/feed.xml', '/da/feed.xml', '/sitemap.xml'],
  ...['/llms.txt', '/da/llms.txt'],
  ...['', '/a', '/blog', '/blog/b', '/da/blog/a', '/en/a', '/b-da', '/fixed'].map((path) => `${path}/index.html.md`),
];

const CASCADES = [
  { draft: true },
  { draft: false },
  [{ draft: true, _target: { kind: 'page' } }],
  [{ draft: false, target: { path: '/blog/a' } }, { draft: true }],
];

const sometimes = (arbitrary, freq = 4) =>
  fc.oneof({ weight: freq - 1, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

function pageText(start) {
  const instant = fc.integer({ min: 1, max: 4 }).map((hours) => new Date(start + (hours - 0.5) * HOUR).toISOString());
  const fields = fc.record({
    title: sometimes(fc.constantFrom('One', 'Two', 'Three', 'Ærø'), 2),
    date: sometimes(fc.constantFrom('2020-01-01', '2021-01-01', '2022-01-01'), 2),
    order: sometimes(fc.nat(2)),
    sidebar: sometimes(fc.constantFrom({ order: 1 }, { label: 'Short' }), 8),
    tags: sometimes(fc.subarray(['x', 'Y', 'y']), 2),
    draft: sometimes(fc.boolean(), 4),
    publish: sometimes(fc.constant(false), 15),
    publishDate: sometimes(instant, 12),
    expiryDate: sometimes(instant, 12),
    cascade: sometimes(fc.constantFrom(...CASCADES), 4),
    publishAt: sometimes(instant, 5),
    unpublishAt: sometimes(instant, 6),
    slug: sometimes(fc.constant('moved'), 10),
    permalink: sometimes(fc.constantFrom('/fixed/', '/was/', '/:categories/x/:title', false), 12),
    aliases: sometimes(fc.constantFrom(['/was/'], ['former'], ['/fixed/', '/a/']), 6),
    redirect_to: sometimes(fc.constant('/a/'), 25),
    translationGroup: sometimes(fc.constantFrom('g', 'h'), 8),
    translationOf: sometimes(fc.constantFrom('a', 'guide/start'), 8),
    menu: sometimes(fc.constant('main'), 6),
    template: sometimes(fc.constant('special'), 5),
    author: sometimes(fc.constant('ann'), 2),
  });
  const body = fc.subarray([
    'First.',
    '[a](a.md)',
    '[up](../b.md#x)',
    '[dir](old/)',
    '[[Two]]',
    '[disk](/more/_posts/m.md)',
    '[[old/A]] [[Former]] [[README]]',
    '![[CAT.png]]',
    '![[b]]',
    '![[a#Part]] #x',
    '## Part',
    '![](cat.png)',
    '{{snippet:x}}',
    '```js file=/examples/app.js#a\n```',
    '``` file=/examples/app.js#L4\n```\n``` file=/content/shown.txt\n```',
    ':::box\nBoxed.\n:::',
    '<!--@include: @/content/shown.txt-->\n\n<!--@include: @/content/blog/b.md-->',
    '$x^2$ [top](/a/)',
    'Last words.',
  ]);
  return fc.tuple(fields, body).map(([given, lines]) => page(JSON.parse(JSON.stringify(given)), lines.join('\n\n')));
}

/** Each step is a function from the site's files to the files to change, or else an hour to let pass. */
export function steps(start, count) {
  const existing = (files, index) => {
    const pages = Object.keys(files).filter((file) => PAGES.includes(file));
    return pages[index % Math.max(1, pages.length)] ?? PAGES[0];
  };
  const change = fc.oneof(
    {
      weight: 8,
      arbitrary: fc.tuple(fc.constantFrom(...PAGES), pageText(start)).map(([file, text]) => () => ({ [file]: text })),
    },
    {
      weight: 4,
      arbitrary: fc.tuple(fc.constantFrom(...IN_NAV, ...AROUND_NAV), pageText(start)).map(([file, text]) => () => ({
        [file]: text,
      })),
    },
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom(...MOUNTED), pageText(start)).map(([file, text]) => () => ({ [file]: text })),
    },
    {
      weight: 3,
      arbitrary: fc.tuple(fc.nat(), pageText(start)).map(([index, text]) => (files) => ({
        [existing(files, index)]: text,
      })),
    },
    {
      weight: 2,
      arbitrary: fc
        .nat()
        .map((index) => (files) => ({ [existing(files, index)]: `${files[existing(files, index)] ?? ''}\nMore.\n` })),
    },
    { weight: 2, arbitrary: fc.nat().map((index) => (files) => ({ [existing(files, index)]: null })) },
    {
      weight: 2,
      arbitrary: fc
        .tuple(fc.constantFrom(...FOLDERS.slice(1)), fc.constantFrom(...CASCADES, null))
        .map(([folder, cascade]) => () => ({ [`content/${folder}_index.md`]: cascade && page({ cascade }) })),
    },
    {
      weight: 2,
      arbitrary: fc.tuple(fc.nat(), fc.constantFrom(...PAGES)).map(([index, to]) => (files) => ({
        [existing(files, index)]: null,
        [to]: files[existing(files, index)] ?? '',
      })),
    },
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom(...MEDIA), fc.nat(2)).map(([file, size]) => () => ({
        [file]: size ? png(size, size) : null,
      })),
    },
    {
      weight: 7,
      arbitrary: fc.tuple(fc.constantFrom(...Object.keys(DESIGN)), fc.nat(2)).map(([file, index]) => () => ({
        [file]: DESIGN[file][index] ?? (REQUIRED.includes(file) ? DESIGN[file][0] : null),
      })),
    },
    { weight: 1, arbitrary: fc.constantFrom(...CONFIGS).map((text) => () => ({ 'edgefold.yaml': text })) },
  );
  const step = fc.oneof(
    { weight: 7, arbitrary: fc.array(change, { minLength: 1, maxLength: 3 }) },
    { weight: 1, arbitrary: fc.constant('wait') },
  );
  return fc.array(step, { minLength: count, maxLength: count });
}

/** The files after a step. */
export function applyStep(files, changes) {
  const next = { ...files };
  for (const change of changes) {
    for (const [file, content] of Object.entries(change(next))) {
      if (content === null) delete next[file];
      else next[file] = content;
    }
  }
  return next;
}
