import { expect, test } from 'vitest';
import { patternsOf } from '../../build-manifest/migrate/hosts/host-rule.ts';
import { migratedSite } from '../support/migrated.ts';

const ends = (site, paths) => Promise.all(paths.map(async (path) => (await site.get(path)).path));
const dropped = ({ report }) => report.warnings.filter(({ code }) => code === 'REDIRECT_DROPPED');

test.each([
  ['netlify', '/a/:y/:m/*', '/b/:m/:y/:splat', ['/a/*/*/** /b/$2/$1/$3']],
  ['netlify', '/a*', 'https://b.example:8/:splat', ['/a* https://b.example:8/$1', '/a*/** https://b.example:8/$1/$2']],
  ['vercel', '/a/:path*', '/b/:path*', ['/a/** /b/$1']],
  ['vercel', '/:lang(de|fr)/(.*)', '/$2?l=:lang', ['/{de,fr}/** /$2?l=$1']],
  ['vercel', '/post/:id(\\d+)', '/p/:id', ['/post/{number} /p/$1']],
  ['vercel', '/(.*)\\.php', '/$1', ['/*.php /$1', '/**/*.php /$1/$2']],
  ['vercel', '/:path((?!uk/).*)', '/uk/:path', undefined],
  ['vercel', '/a/:b?', '/', undefined],
])('%s’s %s to %s', (syntax, from, to, expected) => {
  expect(patternsOf({ syntax, from, to })?.map((each) => `${each.from} ${each.to}`)).toEqual(expected);
});

test('Netlify’s rules hide a page only when they are forced, and its files are not served', async () => {
  const site = await migratedSite(
    {
      '.git/HEAD': '',
      'netlify.toml': `[[redirects]]
from = "/forced"
to = "/new/"
force = true
[[redirects]]
from = "/us"
to = "/new/"
conditions = { Country = ["US"] }
[[headers]]
for = "/*"`,
      'site/hugo.toml': 'baseURL = "https://tea.example/"',
      'site/static/_redirects': `# Moved
/old  /new/  302 # for now
https://tea.example/was/*  /:splat
/kept /new/
/docs /docs/a/
/new/ /new 301!
/docs/* /new/
/api/* https://api.example/:splat 200
/shop id=:id /new/
https://other.example/* /new/
/lonely
/* /404.html 404`,
      'site/content/new.md': 'New.',
      'site/content/kept.md': 'Kept.',
      'site/content/forced.md': 'Forced.',
      'site/content/docs/a.md': 'A.',
    },
    { folder: 'site' },
  );
  const paths = ['/old', '/was/docs/a/', '/kept/', '/forced/', '/docs/'];
  expect(await ends(site, paths)).toEqual(['/new/', '/docs/a/', '/kept/', '/new/', '/docs/a/']);
  expect(site.config.redirects).toContainEqual({ from: '/old', to: '/new/', status: 302 });
  expect(dropped(site).map(({ line }) => line)).toEqual([7, 8, 9, 10, 11, undefined]);
  expect(site.codes).toContain('SETTING_DROPPED');
  expect(site.report.oldUrls.lost).toBe(0);
  expect((await site.get('/_redirects')).status).toBe(404);
});

test('Vercel’s rules are read under a base path, and a broken file is only noted', async () => {
  const site = await migratedSite({
    'hugo.toml': 'baseURL = "https://tea.example/shop/"',
    'netlify.toml': '[[',
    'static/vercel.json': JSON.stringify({
      redirects: [
        { source: '/shop/old/:rest*', destination: '/shop/:rest*', permanent: false },
        { source: '/shop/out', destination: '/about' },
        { source: '/elsewhere', destination: '/shop/' },
      ],
      rewrites: [{ source: '/shop/api', destination: 'https://api.example' }],
    }),
    'content/a.md': 'A.',
  });
  expect(await ends(site, ['/old/a/', '/out'])).toEqual(['/a/', 'https://tea.example/about']);
  expect(site.config.redirects.map(({ status }) => status).filter((status) => status > 302)).toEqual([307, 308]);
  expect(dropped(site)).toHaveLength(2);
  expect(site.report.warnings).toContainEqual(expect.objectContaining({ file: 'netlify.toml', line: 1 }));
  expect((await site.get('/vercel.json')).status).toBe(404);
});
