import type { Command } from 'commander';
import type { Checked } from '../build-manifest/inspect/check.ts';
import type { Explanation } from '../build-manifest/inspect/explain.ts';
import type { Problem } from '../core/foundation/problems/problem.ts';
import { DIR, DRAFTS, examples, JSON_FLAG, type Output, perform } from './action.ts';
import { count, size } from './figures.ts';
import { printErrors, printWarnings } from './problems.ts';
import { paint, printable } from './terminal.ts';

/** Commands that look at a site, or copy it. */
export function addInspectCommands(program: Command): void {
  program
    .command('check')
    .description('report every error, broken link and stale translation')
    .argument(...DIR)
    .option('--strict', 'fail on warnings too')
    .option(...DRAFTS)
    .option(...JSON_FLAG)
    .addHelpText('after', examples('check', 'check docs --strict'))
    .action((dir: string, { json, strict, drafts }: Output & { strict?: boolean; drafts?: boolean }) =>
      perform({
        dir,
        json,
        work: async (reporting) =>
          (await import('../build-manifest/inspect/check.ts')).check({ dir, drafts, ...reporting }),
        print: (result) => printChecked(result, dir),
        failed: ({ errors, warnings }) => errors.length > 0 || (strict === true && warnings.some(isFault)),
      }),
    );

  program
    .command('explain')
    .description('say how a URL is answered, or why it has no page')
    .argument('<path>', 'a URL path, or a source file')
    .argument(...DIR)
    .option(...JSON_FLAG)
    .addHelpText('after', examples('explain /blog/hello/', 'explain content/about.md my-site'))
    .action((path: string, dir: string, { json }: Output) =>
      perform({
        dir,
        json,
        work: async (reporting) => (await import('../build-manifest/inspect/explain.ts')).explain(path, dir, reporting),
        print: (result) => printExplanation(result, dir),
      }),
    );

  program
    .command('export')
    .description('write the same pages as plain files, for any host')
    .argument(...DIR)
    .requiredOption('--out <folder>', 'a folder that is new, or that an export wrote')
    .option(...JSON_FLAG)
    .addHelpText('after', examples('export --out _site'))
    .action((dir: string, { json, out }: Output & { out: string }) =>
      perform({
        dir,
        json,
        work: async (reporting) =>
          (await import('../build-manifest/export/export.ts')).exportSite({ dir, out, ...reporting }),
        print({ files, bytes, warnings }) {
          printWarnings(warnings);
          console.log(`${paint('green', 'Exported')} ${count(files, 'file')}, ${size(bytes)}, to ${out}.`);
        },
      }),
    );
}

/** A notice that another tool's key hides a page is not a mistake, so `--strict` does not fail on it. */
function isFault({ code }: Problem): boolean {
  return !code.startsWith('HIDDEN_BY_');
}

function printChecked({ pages, links, errors, warnings }: Checked, dir: string): void {
  printWarnings(warnings, Infinity);
  printErrors(errors, dir);
  const checked = paint(errors.length > 0 ? 'yellow' : 'green', 'Checked');
  console.log(
    `${checked} ${count(pages, 'page')} and ${count(links, 'link')}: ${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}.`,
  );
}

function printExplanation(
  { path, status, kind, locale, templates, styles, cache, failure, ...rest }: Explanation,
  dir: string,
): void {
  const standsIn = locale && locale.shown !== locale.written ? `, with the ${locale.written} text standing in` : '';
  const rows = {
    Why: rest.reason,
    Source: rest.source,
    'Leads to': rest.location,
    Locale: locale && `${locale.shown}${standsIn} (${locale.strategy})`,
    Tried: templates?.tried.join(', '),
    Template: templates && (templates.page ?? 'none: the bare body'),
    Wrapper: templates && (templates.wrapper ?? 'none'),
    Styles: styles?.join(', '),
    TTL: `${cache.ttlSeconds} s, from ${cache.reason}`,
    Cache: cache.header,
    Tags: [...cache.tags, `${cache.innerTags} for what it read`].join(', '),
  };
  console.log(`${paint('bold', path)} answers ${status}: ${kind}`);
  for (const [label, value] of Object.entries(rows))
    if (value) console.log(`  ${paint('dim', label.padEnd(9))} ${printable(value)}`);
  printErrors(failure ? [failure] : [], dir);
}
