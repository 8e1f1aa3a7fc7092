import writeWorkbook, { type Cell } from 'write-excel-file/node';
import { InputError } from '../../core/input/input-error';
import { capitalize } from '../../core/text/format';
import { rowsOf, type FlatRecord, type Scalar } from './flat-records';

const MOST_CELL_CHARACTERS = 32_767;
const SHEET_NAMES: Record<string, string> = { plan: 'Plan', hears: 'Hearing', study: 'Studies' };

/** A workbook writes what XML cannot hold as _xHHHH_, so text that looks like that has to be escaped too. */
function escapeText(text: string): string {
  const escape = (signs: string): string =>
    signs.replace(/./gs, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
  // The writer indexes its texts in a plain object, and would take "constructor" for one that it has seen.
  return text in Object.prototype
    ? escape(text)
    : text.replace(/_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]|[\uFFFD\p{NChar}]/giu, escape);
}

/** A typed text cell is never run as a formula, so it needs no guard. */
function cellOf(value: Scalar | undefined): Cell {
  if (typeof value === 'string' && value.length > MOST_CELL_CHARACTERS)
    throw new InputError(
      '',
      `a list in this plan is over Excel's limit of ${MOST_CELL_CHARACTERS} characters a cell; export it as CSV`,
    );
  return typeof value === 'string' ? escapeText(value) : (value ?? null);
}

/** One sheet for each kind of record. */
export function writeXlsx(records: FlatRecord[]): Promise<Uint8Array> {
  const sheets = [...new Set(records.map(({ kind }) => kind))].map((wanted) => {
    const [header, ...rows] = rowsOf(records.filter(({ kind }) => kind === wanted));
    return {
      sheet: SHEET_NAMES[wanted] ?? `${capitalize(wanted)}s`,
      data: [
        header.map((value): Cell => ({ value: String(value), fontWeight: 'bold' })),
        ...rows.map((row) => row.map(cellOf)),
      ],
      columns: header.map((heading) => ({ width: heading === 'name' ? 28 : Math.max(12, String(heading).length + 3) })),
      stickyRowsCount: 1,
    };
  });
  return writeWorkbook(sheets).toBuffer();
}
