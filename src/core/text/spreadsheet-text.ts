import { headingOf, type Column, type Value } from './table';

function textCell(text: string): string {
  // A spreadsheet would run this as a formula, or drop the zeros of an id such as 007.
  const guarded = /^\s*[=+\-@]|^0\d/.test(text) ? `'${text}` : text;
  return /[\t\n\r"]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

function cellOf(value: Value, { unit }: Column): string {
  if (value === null || typeof value === 'string') return textCell(value ?? '');
  // Words such as "Saturated" sort as the largest number.
  if (typeof value === 'object' && value.value === Number.MAX_VALUE) return textCell(value.text);
  const number = typeof value === 'number' ? value : value.value;
  return unit === '%' ? `${Number((100 * number).toPrecision(12))}%` : String(number);
}

/** Tab-separated rows to paste into a spreadsheet: numbers in full, and text that stays text. */
export function spreadsheetText(columns: Column[], rows: Value[][]): string {
  const lines = [
    columns.map((column) => textCell(headingOf(column))),
    ...rows.map((row) => columns.map((column, index) => cellOf(row[index], column))),
  ];
  return lines.map((cells) => `${cells.join('\t')}\n`).join('');
}
