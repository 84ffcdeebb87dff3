import { EdgefoldError } from '../../../core/foundation/problems/problem.ts';
import type { OldUrl } from './migration.ts';
import type { OldSite } from './old-site.ts';
import { listAt, nameOf, textAt } from './values.ts';

/** The redirects of single paths in `netlify.toml` and `_redirects`, since these tools leave redirects to the host. */
export function hostRedirects(site: OldSite, folders: string[]): OldUrl[] {
  const file = site.firstFile(...folders.map((folder) => nameOf(folder, '_redirects')));
  const lines = (file ? site.text(file).split('\n') : []).map((line) => line.trim().split(/\s+/));
  const rules = [...lines.map(([from, to, status]) => ({ from, to, status, file })), ...netlifyRules(site)];
  return rules.flatMap(({ from, to, status = '301', file }) => {
    if (!from?.startsWith('/') || !to || from.includes('#')) return [];
    if (/^30\d/.test(status) && !/[*:]/.test(from) && /^(\/|https?:)/.test(to)) return { path: from, to };
    const message = `The host’s rule for ${from} is not a redirect of one path, so it was left out`;
    site.note({ code: 'SETTING_DROPPED', message, remedy: 'Add it to redirects in edgefold.yaml.', file });
    return [];
  });
}

function netlifyRules(site: OldSite) {
  const file = 'netlify.toml';
  try {
    return listAt(site.hasFile(file) ? site.data(file) : undefined, 'redirects').map((rule) => ({
      from: textAt(rule, 'from'),
      to: textAt(rule, 'to'),
      status: textAt(rule, 'status'),
      file,
    }));
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    site.note(error.problems[0]);
    return [];
  }
}
