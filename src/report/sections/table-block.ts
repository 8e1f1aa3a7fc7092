import { groupBy } from '../../core/numeric/group-by';
import { formatNumber, plural } from '../../core/text/format';
import type { Table, TableRow } from '../../core/text/table';
import type { Block } from '../blocks';

export const WHERE_THE_REST_IS = 'The web page and the workbook of this report list them all.';

export interface Abridging<Subject> {
  /** Completes "80 of 2,000 rows: …". */
  which: string;
  pick(rows: TableRow<Subject>[], count: number): TableRow<Subject>[];
  /** A table of more than `maxWhole` rows is cut to `kept`. */
  lengths?: { maxWhole: number; kept: number };
}

/** About four pages, and about two. */
const RESULT_LENGTHS = { maxWhole: 200, kept: 80 };
/** For a table that a chart or a summary already tells the gist of. */
export const BRIEF = { maxWhole: 45, kept: 25 };

export const THE_FIRST = {
  which: 'the first ones',
  pick: <Row>(rows: Row[], count: number): Row[] => rows.slice(0, count),
};

/** The rows with the lowest rank. */
export function lowestBy<Subject>(which: string, rank: (subject: Subject) => number): Abridging<Subject> {
  return { which, pick: (rows, count) => [...rows].sort((a, b) => rank(a.subject) - rank(b.subject)).slice(0, count) };
}

/** The first rows of every group, in the table's order. What a small group leaves over goes to the others. */
export function firstOfEach<Subject>(which: string, groupOf: (subject: Subject) => unknown): Abridging<Subject> {
  const pick = (rows: TableRow<Subject>[], count: number): TableRow<Subject>[] => {
    const groups = [...groupBy(rows, ({ subject }) => groupOf(subject)).values()];
    const placed = groups.flatMap((group) => group.map((row, place) => ({ row, place })));
    const kept = new Set(
      placed
        .sort((a, b) => a.place - b.place)
        .slice(0, count)
        .map(({ row }) => row),
    );
    return rows.filter((row) => kept.has(row));
  };
  return { which, pick };
}

export function tableBlock<Subject>(
  table: Table<Subject>,
  titled: boolean,
  { which, pick, lengths = RESULT_LENGTHS }: Abridging<Subject> = THE_FIRST,
): Block {
  if (table.rows.length <= lengths.maxWhole) return { type: 'table', table, titled };
  const items = pick(table.rows, lengths.kept);
  const note = `${formatNumber(items.length)} of ${plural(table.rows.length, 'row')}: ${which}. ${WHERE_THE_REST_IS}`;
  return { type: 'table', table, titled, excerpt: { items, note } };
}
