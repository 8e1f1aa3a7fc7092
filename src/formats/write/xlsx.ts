import writeWorkbook, { type Cell } from 'write-excel-file/node';
import { placeFinder } from '../../core/plan/item-places';
import { kindNamed } from '../../core/plan/records';
import { capitalize } from '../../core/text/format';
import { escapeForWorkbook, MAX_CELL_CHARACTERS } from '../../core/text/workbook-text';
import type { WriteJob } from '../file-format';
import { continuationOf, flatRecords, rowsOf, titleOf, type FlatRecord, type Scalar } from './flat-records';

/** A typed text cell is never run as a formula, so it needs no guard. */
function cellOf(value: Scalar | undefined): Cell {
  return typeof value === 'string' ? escapeForWorkbook(value) : (value ?? null);
}

/** A list that is too long for one cell, such as a district's corners, goes on in further columns. */
function withLongTextsContinued(record: FlatRecord): FlatRecord {
  const continued = { ...record };
  for (const [key, value] of Object.entries(record))
    for (let part = 0; typeof value === 'string' && part * MAX_CELL_CHARACTERS < value.length; part++)
      continued[continuationOf(key, part)] = value.slice(part * MAX_CELL_CHARACTERS, (part + 1) * MAX_CELL_CHARACTERS);
  return continued;
}

/** Nodes have coordinates of their own. A cell gets its site's, a link those of its ends, and an area one place in it. */
function placeFields(record: FlatRecord, placesOf: ReturnType<typeof placeFinder>): Record<string, Scalar> {
  const kind = kindNamed(record.kind);
  const places = kind && kind !== 'node' ? placesOf({ kind, id: String(record.id) }) : [];
  const fields = places.flatMap(({ site, ...place }, end) => {
    const prefix = places.length > 1 ? ['from', 'to'][end] : site === undefined ? 'middle' : 'site';
    return Object.entries(place).map(([key, value]) => [prefix + capitalize(key), value] as const);
  });
  return Object.fromEntries(fields);
}

/** One sheet for each kind of record. */
export function writeXlsx(job: WriteJob): Promise<Uint8Array> {
  const placesOf = placeFinder(job.plan);
  const records = flatRecords(job).map((record) => ({
    ...withLongTextsContinued(record),
    ...placeFields(record, placesOf),
  }));
  const sheets = [...new Set(records.map(({ kind }) => kind))].map((wanted) => {
    const [header, ...rows] = rowsOf(records.filter(({ kind }) => kind === wanted));
    return {
      sheet: titleOf(wanted),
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
