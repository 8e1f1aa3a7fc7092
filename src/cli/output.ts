import { formatValue, headingOf, type Table } from '../core/text/table';

/** Names come from other people's files, and must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function print(...paragraphs: string[]): void {
  process.stdout.write(`${printable(paragraphs.filter(Boolean).join('\n\n'))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress, warnings and errors: everything that is not a result. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

export function alignColumns(rows: string[][], rightAligned: boolean[] = []): string {
  const cells = rows.map((row) => row.map((cell) => cell.replaceAll('\n', ' ')));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    rightAligned[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

export function tableText({ title, columns, rows }: Table): string {
  const body = rows.map(({ values }) => columns.map((column, index) => formatValue(values[index], column)));
  return `${title}\n${alignColumns(
    [columns.map(headingOf), ...body],
    columns.map(({ numeric }) => numeric === true),
  )}`;
}
