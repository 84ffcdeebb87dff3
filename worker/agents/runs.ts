import type { Run } from '../../core/edit/protocol.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import type { EditingContext } from '../editing/context.ts';
import { notFound } from '../http/refusals.ts';
import { invalid } from '../http/requests.ts';

/** A run with all that it takes to go on after a restart. */
export interface StoredRun extends Run {
  collection: string;
  /** The workflow's agents at the time when the run began. */
  agents: string[];
  prompt: string;
  /** What the last finished step gave. */
  draft?: JsonObject;
}

type Row = { id: number; record: string };

/** Records as many runs as the workflow makes entries. */
export function startRuns(name: string, customPrompt: string | undefined, context: EditingContext): Run[] {
  const { workflows } = context.live().root.config;
  const workflow = Object.hasOwn(workflows, name) ? workflows[name] : undefined;
  if (!workflow) throw notFound(`workflow ${name}`);
  const { collection, agents, maxPerRun } = workflow;
  const prompt = customPrompt?.trim() || workflow.prompt;
  if (!prompt) throw invalid(`${name} has no prompt of its own`, 'Give one for this run.');
  const run = {
    workflow: name,
    collection,
    agents,
    prompt,
    status: 'running',
    steps: [],
    cost: 0,
    startedAt: new Date().toISOString(),
  };
  return Array.from({ length: maxPerRun }, () => {
    const row = context.storage.sql
      .exec<Row>('INSERT INTO runs VALUES (NULL, ?) RETURNING *', JSON.stringify(run))
      .one();
    return withoutDraft(runOf(row));
  });
}

export function storeRun(run: StoredRun, { storage }: EditingContext): void {
  storage.sql.exec('UPDATE runs SET record = ? WHERE id = ?', JSON.stringify(run), run.id);
}

export function unfinishedRun({ storage }: EditingContext): StoredRun | undefined {
  return storage.sql
    .exec<Row>("SELECT * FROM runs WHERE record ->> 'status' = 'running' ORDER BY id LIMIT 1")
    .toArray()
    .map(runOf)[0];
}

/** Newest first. */
export function listRuns(limit: number, offset: number, { storage }: EditingContext): Run[] {
  return storage.sql
    .exec<Row>('SELECT * FROM runs ORDER BY id DESC LIMIT ? OFFSET ?', limit, offset)
    .toArray()
    .map(runOf)
    .map(withoutDraft);
}

function runOf({ id, record }: Row): StoredRun {
  return { ...JSON.parse(record), id };
}

function withoutDraft({ draft: _draft, ...run }: StoredRun): Run {
  return run;
}
