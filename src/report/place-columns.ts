/** For a workbook, whose rows are looked up, joined to other lists and put on maps. */
import { isRecord } from '../core/input/validate';
import { placeFinder, type ItemPlace } from '../core/plan/item-places';
import { kindNamed, type ItemRef } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import { capitalize } from '../core/text/format';
import type { Column, Table } from '../core/text/table';

/** The digits of a column of degrees, which a workbook shows to a tenth of a metre. */
export const DEGREE_DIGITS = 9;

const PARTS: [keyof ItemPlace, Column][] = [
  ['site', { label: 'site id' }],
  ['lat', { label: 'latitude', numeric: true, digits: DEGREE_DIGITS }],
  ['lon', { label: 'longitude', numeric: true, digits: DEGREE_DIGITS }],
  ['x', { label: 'east', unit: 'm', numeric: true }],
  ['y', { label: 'north', unit: 'm', numeric: true }],
];

/** The item that a row is about: a record, or the first subject of a finding. */
function itemOf(subject: unknown): ItemRef | undefined {
  if (!isRecord(subject)) return undefined;
  const [name, id] = Array.isArray(subject.subjects)
    ? [subject.subjectKind, subject.subjects[0] as unknown]
    : [subject.kind, subject.id];
  const kind = typeof name === 'string' ? kindNamed(name) : undefined;
  return kind && typeof id === 'string' ? { kind, id } : undefined;
}

/** Adds each row's id, site and coordinates after a table's own columns, unless it has columns of those names. */
export function withPlaceColumns(plan: Plan, table: Table): Table {
  const [items, placesOf] = [table.rows.map(({ subject }) => itemOf(subject)), placeFinder(plan)];
  if (!items.some(Boolean)) return table;
  const places = items.map((item) => (item ? placesOf(item) : []));
  const ends = places.every(({ length }) => length === 2) ? ['from ', 'to '] : [''];
  const added = [
    { column: { label: 'Id' }, values: items.map((item) => item?.id ?? null) },
    ...ends.flatMap((end, at) =>
      PARTS.map(([key, column]) => ({
        column: { ...column, label: capitalize(end + column.label) },
        values: places.map((found) => found.at(at)?.[key] ?? null),
      })),
    ),
  ].filter(
    ({ column, values }) =>
      values.some((value) => value !== null) && !table.columns.some(({ label }) => label === column.label),
  );
  return {
    ...table,
    columns: [...table.columns, ...added.map(({ column }) => column)],
    rows: table.rows.map((row, index) => ({
      ...row,
      values: [...row.values, ...added.map(({ values }) => values[index])],
    })),
  };
}
