import type { ListLayout } from '../../src/core/input/list-fields';

export type Row = Record<string, unknown> | unknown[];

export function cellOf(row: Row, key: string): unknown {
  return Array.isArray(row) ? row[Number(key)] : row[key];
}

export function withCell(rows: Row[], index: number, key: string, value: unknown): Row[] {
  const changed = (row: Row): Row =>
    Array.isArray(row)
      ? row.map((old, position) => (position === Number(key) ? value : old))
      : Object.fromEntries(Object.entries({ ...row, [key]: value }).filter(([, each]) => each !== undefined));
  return rows.map((row, position) => (position === index ? changed(row) : row));
}

/** A new row starts as a copy of the last, so that it is valid, and only needs changing. */
export function withNewRow(rows: Row[], layout: ListLayout): Row[] {
  if (layout.rows === 'square')
    return [
      ...rows.map((row) => [...(row as unknown[]), 0]),
      Array.from({ length: rows.length + 1 }, (_, to) => Number(to === 0)),
    ];
  const last = rows.at(-1) ?? (layout.rows === 'tuples' ? layout.columns.map(() => null) : {});
  if (Array.isArray(last) || !layout.columns.some(({ key }) => key === 'id')) return [...rows, structuredClone(last)];
  const stem = String(last.id ?? '').replace(/\s*\d+$/, '');
  let number = rows.length + 1;
  const idWith = (suffix: number): string => `${stem} ${suffix}`.trim();
  while (rows.some((row) => cellOf(row, 'id') === idWith(number))) number++;
  return [...rows, { ...last, id: idWith(number) }];
}

export function withoutRow(rows: Row[], layout: ListLayout, index: number): Row[] {
  const without = <Item>(items: Item[]): Item[] => items.filter((_, position) => position !== index);
  return layout.rows === 'square' ? without(rows).map((row) => without(row as unknown[])) : without(rows);
}
