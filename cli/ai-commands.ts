import type { Command } from 'commander';
import type { AdminClient } from '../build-manifest/publish/admin-client.ts';
import type { Document, EntryListing, Saved, Schema } from '../core/edit/protocol.ts';
import type { JsonObject } from '../core/foundation/json/json.ts';
import { AT, adminClient, examples, JSON_FLAG, perform, type To, wholeNumber } from './action.ts';
import { paint, printable } from './terminal.ts';

const ENTRY = 'COLLECTION/SLUG, or the source file';
const MOST_LISTED = 200;

/** The Worker calls the model, since it has the API key. By default it is `edgefold dev`, which saves to disk. */
export function addAiCommands(program: Command): void {
  const ai = program
    .command('ai')
    .description('have a model draft, rewrite, translate or describe entries')
    .addHelpText(
      'after',
      examples(
        'ai generate posts "Winter care for a bicycle"',
        'ai rewrite posts/hello "Make it shorter"',
        `ai translate posts/hello da ${AT}`,
        'ai seo posts',
      ),
    );
  const command = (name: string, description: string) =>
    ai
      .command(name)
      .description(description)
      .option('--to <url>', 'the site’s address', 'http://localhost:8787')
      .option(...JSON_FLAG);
  const run = ({ to, json }: To, work: (client: AdminClient) => Promise<Saved[]>) =>
    perform({
      json,
      work: async () => ({ saved: await work(await adminClient(to)) }),
      print: ({ saved }) => printSaved(saved),
    });

  command('generate', 'draft a new entry')
    .argument('<collection>')
    .argument('<prompt>')
    .option('--locale <tag>', 'the locale to write in')
    .action((collection: string, prompt: string, options: To & { locale?: string }) =>
      run(options, async (client) => [await act(client, 'generate', { collection, prompt, locale: options.locale })]),
    );
  command('rewrite', 'revise an entry, as a draft')
    .argument('<entry>', ENTRY)
    .argument('<instruction>')
    .action((entry: string, instruction: string, options: To) =>
      run(options, async (client) => [
        await act(client, 'rewrite', { file: await fileOf(entry, client), instruction }),
      ]),
    );
  command('translate', 'translate an entry, as a draft')
    .argument('<entry>', ENTRY)
    .argument('<locale>')
    .action((entry: string, locale: string, options: To) =>
      run(options, async (client) => [await act(client, 'translate', { file: await fileOf(entry, client), locale })]),
    );
  command('seo', 'write titles and descriptions for search engines, as drafts')
    .argument('[entry]', `${ENTRY}; or a collection, or nothing for all, to do the pages that have no description`)
    .option('--limit <number>', 'the most pages to do', wholeNumber(1, 1000), 20)
    .action((entry: string | undefined, options: To & { limit: number }) =>
      run(options, async (client) => {
        const files = /[/.]/.test(entry ?? '')
          ? [await fileOf(entry ?? '', client)]
          : await undescribed(entry, options.limit, client);
        const saved: Saved[] = [];
        for (const file of files) saved.push(await act(client, 'seo', { file }));
        return saved;
      }),
    );
}

/** Never sent twice, since each try is paid for. */
function act(client: AdminClient, action: string, body: object): Promise<Saved> {
  return client.json<Saved>(`api/ai/${action}`, body, { once: true });
}

async function fileOf(entry: string, client: AdminClient): Promise<string> {
  if (/\.(md|markdown|mdx|html|json|ya?ml)$/i.test(entry)) return entry;
  const [collection = '', ...slug] = entry.split('/');
  return (
    await client.json<Document>(`api/content/${encodeURIComponent(collection)}/${encodeURIComponent(slug.join('/'))}`)
  ).file;
}

async function undescribed(only: string | undefined, limit: number, client: AdminClient): Promise<string[]> {
  const { collections } = await client.json<Schema>('api/schema');
  const files: string[] = [];
  for (const name of only ? [only] : Object.keys(collections).filter((each) => collections[each]?.kind === 'page')) {
    for (let offset = 0, total = 1; offset < total && files.length < limit; offset += MOST_LISTED) {
      const page = await client.json<{ documents: (EntryListing & { data: JsonObject })[]; total: number }>(
        `api/content/${encodeURIComponent(name)}?limit=${MOST_LISTED}&offset=${offset}`,
      );
      total = page.total;
      for (const { file } of page.documents.filter(({ data }) => !data.description)) {
        const { draft, readOnly } = await client.json<Document>(`api/entries/${encodeURIComponent(file)}`);
        if (readOnly || draft?.data.description) continue;
        files.push(file);
        if (files.length >= limit) break;
      }
    }
  }
  return files;
}

function printSaved(saved: Saved[]): void {
  for (const { file, draft, skipped = [], queued = [] } of saved) {
    console.log(
      `${paint('green', 'Saved')} ${printable(file)} ${draft ? 'with a draft, which the editor can publish' : 'as a draft'}.`,
    );
    if (skipped.length > 0) console.log(`  Locked, and left alone: ${printable(skipped.join(', '))}`);
    if (queued.length > 0) console.log(`  In the review queue: ${printable(queued.join(', '))}`);
  }
  if (saved.length === 0) console.log('Every page has a description.');
}
