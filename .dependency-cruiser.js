/**
 * The folders of each part, lowest first. A file may import values only from its own folder and from those before it.
 * Types may come from anywhere, since they leave nothing in a bundle.
 */
const ORDER = {
  'core/foundation': [
    'json',
    'problems',
    'dates',
    'schedule',
    'tree',
    'files',
    'urls',
    'locales',
    'formats',
    'fields',
    'config',
    'release',
    'collections',
    'html',
    'liquid/runtime',
    'liquid/filters',
    'liquid/tags',
    'liquid',
    'cascade',
    'cache',
    'plugins',
  ],
  'core/build': [
    'images/gps',
    'images',
    'compile/html',
    'compile/fields',
    'compile/markdown',
    'dialects/attributes',
    'dialects/liquid',
    'dialects/mdx',
    'dialects/docusaurus',
    'dialects/starlight',
    'dialects/vitepress',
    'dialects/mkdocs',
    'dialects/mdbook',
    'dialects/hugo',
    'dialects/jekyll',
    'dialects/eleventy',
    'dialects/obsidian',
    'dialects',
    'compile',
    'templates',
    'check',
    'link',
  ],
  'core/serve': [
    'site',
    'images',
    'search',
    'render/body',
    'render/drops',
    'render/filters',
    'render/seo',
    'render/dialects',
    'render',
    'outputs/feeds',
    'outputs/sitemap',
    'outputs/markdown',
    'outputs',
    'answer',
  ],
  'core/edit': [''],
  worker: [
    'platform',
    'storage',
    'http',
    'access',
    'state',
    'search',
    'isolate',
    'serve',
    'linking',
    'publishing/overlay',
    'publishing',
    'editing',
    'agents',
    'forms',
    'mcp',
    'api',
    'site-state',
    'admin',
    '',
  ],
  'build-manifest': [
    'package',
    'disk',
    'git',
    'generate',
    'plugins',
    'read',
    'migrate/old-site',
    'migrate/tools/mkdocs',
    'migrate/tools/docusaurus',
    'migrate/tools/starlight',
    'migrate/tools/vitepress',
    'migrate/tools/mdbook',
    'migrate/tools/hugo',
    'migrate/tools/eleventy',
    'migrate/tools/jekyll',
    'migrate/tools/obsidian',
    'migrate/tools',
    'build',
    'inspect',
    'migrate',
    'publish',
    'doctor',
    'deploy',
    'pull',
    'sync',
    'local/browser',
    'local',
    'export',
    'init',
    '',
  ],
};

/** The other parts that each part may import values from. */
const MAY_USE = {
  'core/foundation': [],
  'core/build': ['core/foundation'],
  'core/serve': ['core/foundation'],
  'core/edit': ['core/foundation', 'core/build'],
  worker: ['core'],
  'build-manifest': ['core'],
};

const VALUES = { dependencyTypesNot: ['type-only'] };
const SOURCE = '^(core|worker|build-manifest)/';

const filesIn = (part, folder) => `^${[part, folder].filter(Boolean).join('/')}/[^/]+$`;

const orderRules = Object.entries(ORDER).flatMap(([part, folders]) =>
  folders.map((folder, index) => ({
    name: 'import-from-a-higher-layer',
    severity: 'error',
    from: { path: filesIn(part, folder) },
    to: {
      ...VALUES,
      path: SOURCE,
      pathNot: [
        ...MAY_USE[part].map((other) => `^${other}/`),
        ...folders.slice(0, index + 1).map((lower) => filesIn(part, lower)),
      ],
    },
  })),
);

const orderedFolders = Object.entries(ORDER).flatMap(([part, folders]) => folders.map((each) => filesIn(part, each)));

export default {
  forbidden: [
    { name: 'circle-of-imports', severity: 'error', from: {}, to: { circular: true, viaOnly: VALUES } },
    {
      name: 'folder-missing-from-the-order',
      severity: 'error',
      from: { path: SOURCE, pathNot: orderedFolders },
      to: {},
    },
    ...orderRules,
  ],
  options: {
    includeOnly: SOURCE,
    exclude: { path: ['\\.(test|d)\\.ts$', '/testing/'] },
    tsPreCompilationDeps: true,
  },
};
