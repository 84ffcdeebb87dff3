import { type Problem, throwIfAny } from '../problems/problem.ts';
import { type CsvRow, readRows } from './csv-rows.ts';
import type { Parsed } from './parsed.ts';

/** A title, a subtitle and a few lines of notes. */
const MAX_TITLE_ROWS = 10;
/** One wrong delimiter can spoil every row, and the first few problems are enough to show that. */
const MAX_ROW_PROBLEMS = 20;

/** A table as spreadsheets save it, as one object of strings for each row under the header. */
export function parseCsv(text: string, defaultDelimiter: string): Parsed {
  const all = readRows(text, defaultDelimiter);
  const start = headerIndex(all);
  const [header, ...rows] = all.slice(start);
  const warnings = all.slice(0, start).map(skippedTitle);
  const columns = header ? nameColumns(header, rows, warnings) : [];
  if (header) checkLengths(header, rows, warnings);
  return {
    value: rows.map(({ cells }) => Object.fromEntries(columns.map(([name, index]) => [name, cells[index] ?? '']))),
    warnings,
    lineOf: ([index]) => (rows[Number(index)] ?? header)?.line,
    typedAt: () => undefined,
  };
}

/** Skips title rows, which fill one cell each. The header is the first row that fills more. */
function headerIndex(rows: CsvRow[]): number {
  const index = rows.slice(0, MAX_TITLE_ROWS + 1).findIndex((row) => filledCells(row) > 1);
  if (index < 1) return 0;
  const below = rows.slice(index + 1, index + 51);
  // Otherwise this is a file of one column with a stray delimiter, which is reported.
  const isTable = below.filter(({ cells }) => cells.length > 1).length * 2 >= Math.max(1, below.length);
  return isTable ? index : 0;
}

function filledCells({ cells }: CsvRow): number {
  return cells.filter((cell) => cell !== '').length;
}

function skippedTitle({ cells, line }: CsvRow): Problem {
  return {
    code: 'CSV_TITLE_SKIPPED',
    message: `"${cells.filter(Boolean).join(' ')}" was taken for a title above the header, and left out.`,
    remedy: 'Remove the line. If it is the header, give every column a name.',
    line,
  };
}

function nameColumns({ cells, line }: CsvRow, rows: CsvRow[], warnings: Problem[]): [name: string, index: number][] {
  const names = cells.map((cell) => cell.replace(/\s+/g, ' ').normalize('NFC'));
  const reserved = new Set(names);
  const taken = new Set(['', '__proto__']);
  return names.flatMap((heading, index): [string, number][] => {
    if (heading === '' && !rows.some((row) => row.cells[index])) return [];
    let name = heading;
    if (taken.has(heading)) {
      const stem = heading || 'column';
      let number = heading ? 2 : index + 1;
      while (reserved.has(`${stem}_${number}`)) number++;
      name = `${stem}_${number}`;
      reserved.add(name);
      const flaw = heading ? `cannot be named "${heading}" too` : 'has no name';
      const message = `Column ${index + 1} ${flaw}, so it is read as "${name}".`;
      warnings.push({ code: 'CSV_HEADER', message, remedy: 'Give each column a name of its own.', line });
    }
    taken.add(name);
    return [[name, index]];
  });
}

function checkLengths(header: CsvRow, rows: CsvRow[], warnings: Problem[]): void {
  const long = rows.filter(({ width }) => width > header.cells.length);
  throwIfAny(
    long.slice(0, MAX_ROW_PROBLEMS).map(({ width, line }) => ({
      code: 'CSV_ROW_TOO_LONG',
      message: `This row has ${width} cells, but the header on line ${header.line} has ${header.cells.length}.`,
      remedy: 'Put quotes around a value that holds the delimiter, or add the missing name to the header.',
      line,
    })),
  );
  const short = rows.filter(({ cells }) => cells.length < header.width);
  for (const { cells, line } of short.slice(0, MAX_ROW_PROBLEMS)) {
    warnings.push({
      code: 'CSV_ROW_TOO_SHORT',
      message: `This row has ${cells.length} of the header's ${header.width} cells; the rest are read as empty.`,
      remedy: 'Add a delimiter for each empty cell, or remove the row if it is not a record.',
      line,
    });
  }
}
