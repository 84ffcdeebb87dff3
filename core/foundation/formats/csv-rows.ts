import Papa from 'papaparse';
import { EdgefoldError } from '../problems/problem.ts';
import { lineAt } from './line-at.ts';

export interface CsvRow {
  cells: string[];
  line: number;
  /** The number of cells up to the last that is not empty. */
  width: number;
}

/** Of delimiters that fit equally well, the first wins. The comma is last because it is the likeliest to be text. */
const DELIMITERS = ['\t', ';', '|', ','];
/** Excel's way to name the delimiter. When Excel saves the file again, it pads this line with empty cells. */
const DECLARATION = /^\s*"?sep=([^\n"])"?[,;\t ]*(?:\n|$)/i;
const SAMPLE_ROWS = 50;

/** The rows that are not empty. `defaultDelimiter` is the one that the file's extension implies. */
export function readRows(text: string, defaultDelimiter: string): CsvRow[] {
  const [declaration = '', declared] = DECLARATION.exec(text) ?? [];
  const body = declaration.replace(/[^\n]/g, '') + text.slice(declaration.length);
  const { rows, brokenLine } = split(body, declared ?? guessDelimiter(body, defaultDelimiter));
  if (brokenLine === undefined) return rows;
  throw new EdgefoldError({
    code: 'CSV_SYNTAX',
    message: 'A cell opens with a quote that is not closed at the end of the cell.',
    remedy: 'Put the whole cell in quotes, and write each quote inside it twice: "a ""big"" deal".',
    line: brokenLine,
  });
}

function split(text: string, delimiter: string, maxRows = Infinity): { rows: CsvRow[]; brokenLine?: number } {
  const rows: CsvRow[] = [];
  let brokenLine: number | undefined;
  let line = 1;
  const trimmed = withoutSpaceAroundQuotes(text, delimiter);
  Papa.parse<string[]>(trimmed, {
    delimiter,
    newline: '\n',
    step({ data, errors: [error] }, parser) {
      const cells = data.map((cell) => cell.trim());
      const width = cells.findLastIndex((cell) => cell !== '') + 1;
      if (error) brokenLine = lineAt(trimmed, error.index ?? 0);
      else if (width > 0) rows.push({ cells, line, width });
      if (error || rows.length >= maxRows) parser.abort();
      line += data.join('').split('\n').length;
    },
  });
  return { rows, brokenLine };
}

/** People mean `a, "b, c"` as two cells, but Papa Parse recognizes a quote only as a cell's first character. */
function withoutSpaceAroundQuotes(text: string, delimiter: string): string {
  const edge = `[\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}]`;
  const quotedCell = new RegExp(`(?<=^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=$|${edge})`, 'g');
  return delimiter === ' ' ? text : text.replace(quotedCell, '$1');
}

/**
 * The delimiter under which most rows are as long as a header. The library's own guess goes by averages, and so takes
 * the decimal commas of a file with semicolons, or a title above the header, for the structure.
 */
function guessDelimiter(text: string, defaultDelimiter: string): string {
  const scored = DELIMITERS.map((delimiter) => {
    const lengths = split(text, delimiter, SAMPLE_ROWS).rows.map(({ cells }) => cells.length);
    const columns = lengths.find((length) => length > 1) ?? 0;
    const agreeing = (wanted: number) => lengths.filter((length) => length === wanted).length;
    const rows = Math.max(0, ...lengths.filter((length) => length > 1).map(agreeing));
    // In a file of one column, a stray `;` or `|` in some values is text.
    const rowsFromHeader = lengths.length - lengths.indexOf(columns);
    const fewRowsAgree = rows < 2 || rows * 3 < rowsFromHeader * 2;
    const isStray = lengths[0] === 1 && fewRowsAgree;
    return { delimiter, rows: isStray ? 0 : rows, columns };
  });
  const [best] = scored.sort((a, b) => b.rows - a.rows || b.columns - a.columns);
  return best?.rows ? best.delimiter : defaultDelimiter;
}
