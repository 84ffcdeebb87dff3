import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { decodeLeniently } from '../../core/foundation/urls/address.ts';
import { basePathOf, typedUrl } from '../../core/foundation/urls/base-path.ts';

/** `_redirects` and `_headers` know one wildcard, at the end of a path. */
function hostPattern(glob: string): string | undefined {
  const pattern = glob.replace(/\/\*\*\/?$/, '/*');
  return /[*{?]/.test(glob.replace(/\/\*\*\/?$/, '')) ? undefined : encodeURI(decodeLeniently(pattern));
}

/** The config's redirects and headers, in the form that Cloudflare's static hosting and Netlify read. */
export function hostFiles(config: Config): [name: string, text: string][] {
  const { redirects, headers } = config;
  const basePath = basePathOf(config);
  const redirectLines = redirects.flatMap(({ from, to, status }) =>
    hostPattern(from)
      ? `${basePath}${hostPattern(from)} ${typedUrl(to, config).replace('$1', ':splat').replaceAll(' ', '%20')} ${status}\n`
      : [],
  );
  const headerLines = Object.entries(headers).flatMap(([glob, values]) =>
    hostPattern(glob)
      ? [`${basePath}${hostPattern(glob)}\n`, ...Object.entries(values).map(([name, value]) => `  ${name}: ${value}\n`)]
      : [],
  );
  const files: [string, string][] = [
    ['/_redirects', redirectLines.join('')],
    ['/_headers', headerLines.join('')],
  ];
  return files.filter(([, text]) => text);
}

/** What the config asks for and plain files cannot do. */
export function lossesOf({ site, search, redirects, headers, collections }: Config): Problem[] {
  const loss = (message: string, remedy: string) => ({ code: 'EXPORT_INCOMPLETE', message, remedy, file: CONFIG_FILE });
  const globs = [...redirects.map(({ from }) => from), ...Object.keys(headers)].filter((glob) => !hostPattern(glob));
  return [
    ...(site.url ? [] : [loss('Feeds, the sitemap and canonical links have no full addresses', 'Set site.url.')]),
    ...(search.enabled
      ? [
          loss(
            'Search needs the Worker, so the search box will not work',
            'Set search.enabled to false. search.json suits a client-side library.',
          ),
        ]
      : []),
    ...Object.entries(collections)
      .filter(([, { kind }]) => kind === 'form')
      .map(([name]) =>
        loss(`The form ${name} needs the Worker, so it cannot be sent`, 'Use the host’s own form service.'),
      ),
    ...globs.map((glob) => loss(`${glob} cannot be written in _redirects or _headers`, 'Set it up on the host.')),
  ];
}
