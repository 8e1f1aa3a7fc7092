/** What the workbook library does not tell: how large a sheet is before it is read, and what is hidden or merged. */
import { checkLimit } from '../limits';
import { walkXml } from './xml';

export interface SheetPart {
  name: string;
  hidden: boolean;
  path: string;
}

/** Rows and columns count from 0. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export function listSheets(workbook: string, relations: string): SheetPart[] {
  const targets = new Map<string, string>();
  walkXml(relations, {
    open: (_path, { Id, Target = '' }) =>
      void targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`),
  });
  const sheets: SheetPart[] = [];
  walkXml(workbook, {
    open(path, { name = '', state = 'visible', ...others }) {
      if (path.at(-1) !== 'sheet') return;
      const relation = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
      sheets.push({ name, hidden: state !== 'visible', path: targets.get(relation) ?? '' });
    },
  });
  return sheets;
}

function columnNumber(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = 26 * number + letters.charCodeAt(at) - 64;
  return number;
}

/** Formatting leaves empty cells and rows as far as the sheet's edge, and the library would make room for them. */
export function withoutEmptyCells(xml: string): string {
  return xml.replace(/<(?:\w+:)?c r="[^<>]*\/>/g, '').replace(/<(?:\w+:)?row r="[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, '');
}

/** A quick count of the rows that end in a value, to refuse a huge sheet before it is decoded. */
export function checkRowCount(xml: Buffer): void {
  const end = Buffer.from('</c></row>');
  let rows = 0;
  // One more is allowed, for the header.
  for (let at = xml.indexOf(end); at >= 0; at = xml.indexOf(end, at + 1)) checkLimit('rows', rows++);
}

/** The cells that the library will allocate: a full rectangle, as far as the farthest one. */
export function countCells(xml: string): number {
  let [rows, lastRow, lastColumn, column] = [0, 0, 0, 0];
  for (const [, tag, letters, digits] of xml.matchAll(
    /<(?:\w+:)?(row|c)\b(?:[^<>]*?\sr\s*=\s*["']([^"'\d]*)([^"']*))?/g,
  )) {
    if (tag === 'row') {
      checkLimit('rows', rows++);
      column = 0;
    } else column = letters ? columnNumber(letters) : column + 1;
    lastRow = Math.max(lastRow, rows, Number(digits) || 0);
    lastColumn = Math.max(lastColumn, column);
  }
  checkLimit('lines', lastRow);
  checkLimit('columns', lastColumn);
  return lastRow * lastColumn;
}

export function mergedRanges(xml: string): Range[] {
  const tail = xml.slice(Math.max(0, xml.lastIndexOf('sheetData>')));
  return [...tail.matchAll(/mergeCell ref="([A-Z]+)(\d+):([A-Z]+)(\d+)"/g)].map(([, left, top, right, bottom]) => ({
    top: Number(top) - 1,
    left: columnNumber(left) - 1,
    bottom: Number(bottom) - 1,
    right: columnNumber(right) - 1,
  }));
}
