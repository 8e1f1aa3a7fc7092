/** The report as a workbook: its prose on the first sheet, and each table on a sheet of its own. */
import writeWorkbook, { type Cell, type CellObject } from 'write-excel-file/node';
import { FINDING_TITLES, SEVERITY_TITLES } from '../core/analysis/present/headlines';
import type { Finding } from '../core/analysis/results';
import type { Plan } from '../core/plan/schema';
import { shorten } from '../core/text/shorten';
import { formatValue, headingOf, type Column, type Table, type Value } from '../core/text/table';
import { escapeForWorkbook, MAX_CELL_CHARACTERS } from '../core/text/workbook-text';
import type { Block, ReportDocument } from './blocks';
import type { ReportFile } from './options';
import { DEGREE_DIGITS, withPlaceColumns } from './place-columns';

interface Sheet {
  sheet: string;
  data: Cell[][];
  columns: { width: number }[];
  orientation: 'landscape';
  stickyRowsCount?: number;
}

const MAX_SHEET_NAME_LENGTH = 31;
const MAX_ROWS = 1_048_575;
const WIDEST_COLUMN = 60;
const PROSE_COLUMNS = [24, 16, 72];
const LINE_POINTS = 15;
const HEADER: CellObject = { fontWeight: 'bold', backgroundColor: '#eceef2', wrap: true, alignVertical: 'bottom' };

/** A typed text cell is never run as a formula. */
function textCell(text: string, style: CellObject = {}): CellObject {
  return {
    value: escapeForWorkbook(shorten(text, MAX_CELL_CHARACTERS / 2)),
    type: String,
    alignVertical: 'top',
    ...style,
  };
}

/** Shows about three digits, and the words that follow them in `text`, while the cell holds them all. */
function numberCell(value: number, text: string, isShare: boolean): CellObject {
  const size = Math.abs(isShare ? 100 * value : value);
  const places =
    Number.isInteger(Number(size.toPrecision(12))) || size >= 100 ? 0 : Math.min(6, 2 - Math.floor(Math.log10(size)));
  const [, words = ''] = /^[^ ]+( [\p{L}/²() ]{1,24})$/u.exec(text) ?? [];
  const format = `#,##0${places ? `.${'0'.repeat(places)}` : ''}${isShare ? '%' : ''}${words && words !== ' points' ? `"${words}"` : ''}`;
  return { value, type: Number, format, alignVertical: 'top' };
}

function valueCell(value: Value, column: Column): Cell {
  if (value === null) return null;
  const text = formatValue(value, column);
  const number = typeof value === 'object' ? value.value : value;
  // Words such as "Saturated" sort as the largest number.
  if (typeof number === 'string' || !(Math.abs(number) < Number.MAX_VALUE))
    return textCell(text, column.numeric ? { align: 'right' } : text.length > WIDEST_COLUMN ? { wrap: true } : {});
  if (column.digits === DEGREE_DIGITS) return { value: number, type: Number, format: '0.000000', alignVertical: 'top' };
  return numberCell(number, text, column.unit === '%' || /%| points$/.test(text));
}

/** A sampled number's error, which other formats write beside it, gets a column. */
function withErrorColumns({ title, columns, rows }: Table): Table {
  const errorOf = (value: Value): number | null => (typeof value === 'object' && value?.error) || null;
  const hasErrors = columns.map((_, index) => rows.some(({ values }) => errorOf(values[index])));
  return {
    title,
    columns: columns.flatMap((column, index) =>
      hasErrors[index] ? [column, { ...column, label: `${column.label} error, 95%` }] : column,
    ),
    rows: rows.map(({ subject, values }) => ({
      subject,
      values: values.flatMap((value, index) => (hasErrors[index] ? [value, errorOf(value)] : [value])),
    })),
  };
}

function tableSheet(sheet: string, table: Table): Sheet {
  const { columns, rows } = withErrorColumns(table);
  const widthOf = (column: Column, index: number): number =>
    rows
      .slice(0, 500)
      .reduce(
        (most, { values }) => Math.max(most, formatValue(values[index], column).length),
        Math.min(20, headingOf(column).length),
      );
  return {
    sheet,
    data: [
      columns.map((column) => textCell(headingOf(column), { ...HEADER, align: column.numeric ? 'right' : 'left' })),
      ...rows.slice(0, MAX_ROWS).map(({ values }) => columns.map((column, index) => valueCell(values[index], column))),
    ],
    columns: columns.map((column, index) => ({ width: Math.min(WIDEST_COLUMN, widthOf(column, index) + 3) })),
    orientation: 'landscape',
    stickyRowsCount: 1,
  };
}

function findingTable(findings: Finding[]): Table {
  return {
    title: 'Findings',
    columns: ['Severity', 'Kind', 'Finding', 'Cause', 'Remedy'].map((label) => ({ label })),
    rows: findings.map((finding) => ({
      subject: finding,
      values: [
        SEVERITY_TITLES[finding.severity],
        FINDING_TITLES[finding.kind],
        finding.message,
        finding.cause,
        finding.remedy,
      ],
    })),
  };
}

/** A row whose last cell runs to the right edge. A spreadsheet does not fit the height of merged cells by itself. */
function proseRow(text: string, style: CellObject = {}, label?: string): Cell[] {
  const widths = PROSE_COLUMNS.slice(label === undefined ? 0 : 1);
  const lines = Math.max(
    Math.ceil(text.length / widths.reduce((a, b) => a + b)),
    Math.ceil((label?.length ?? 1) / PROSE_COLUMNS[0]),
  );
  const height = Math.min(400, lines * Math.max(LINE_POINTS, 1.5 * (style.fontSize ?? 0)));
  const cells = [
    textCell(text, { wrap: true, columnSpan: widths.length, height, ...style }),
    ...widths.slice(1).map(() => null),
  ];
  return label === undefined ? cells : [textCell(label, { wrap: true }), ...cells];
}

function proseRows(block: Block, addSheet: (table: Table) => string): Cell[][] {
  switch (block.type) {
    case 'paragraph':
    case 'note':
      return [proseRow(block.text)];
    case 'heading':
      return [proseRow(block.text, { fontWeight: 'bold' })];
    case 'verdict':
      return [proseRow(block.text, { fontWeight: 'bold', fontSize: 12 }), proseRow(block.detail)];
    case 'entries':
      return block.entries.map(({ label, text }) => proseRow(text, {}, label));
    case 'budget':
      return [
        proseRow(block.title, { fontWeight: 'bold' }),
        proseRow(block.text),
        ...block.lines.map(({ label, value, unit }) => [
          textCell(label),
          numberCell(Number(value), value, false),
          textCell(unit),
        ]),
        ...block.interferers.map(({ name, effect, level, harm }) =>
          proseRow(`${level}, ${effect}; harm ${harm}`, {}, `Interferer ${name}`),
        ),
      ];
    case 'headlines':
      return block.headlines.map(({ label, text, value, unit, help }) => [
        textCell(label),
        {
          ...(value === undefined ? textCell(text) : numberCell(value, text, unit === '%')),
          align: 'left',
          fontWeight: 'bold',
        },
        textCell(help),
      ]);
    case 'drawing':
      return [];
    case 'findings':
      return [
        ...block.findings.slice(0, 3).map(({ message }) => proseRow(message)),
        proseRow('Causes and remedies are on the sheet “Findings”.'),
      ];
    case 'table':
      return [proseRow(`See the sheet “${addSheet(block.table)}”.`)];
    case 'list':
      return block.items.map((item) => proseRow(item));
  }
}

export async function renderWorkbook({ title, subtitle, sections }: ReportDocument, plan?: Plan): Promise<ReportFile> {
  const front: Sheet = {
    sheet: 'Summary',
    data: [],
    columns: PROSE_COLUMNS.map((width) => ({ width })),
    orientation: 'landscape',
  };
  const sheets = [front];
  const addSheet = (table: Table): string => {
    // Excel forbids these signs in a sheet's name, keeps "History" for itself, and ignores case.
    const stem = table.title.replace(/[\\/?*[\]:'"&<>\p{C}\s]+/gu, ' ').trim() || 'Table';
    const named = (suffix: string): string =>
      stem
        .slice(0, MAX_SHEET_NAME_LENGTH - suffix.length)
        .replace(/\p{Cs}$/u, '')
        .trim() + suffix;
    const isTaken = (name: string): boolean =>
      [...sheets.map(({ sheet }) => sheet), 'History'].some((other) => other.toLowerCase() === name.toLowerCase());
    let name = named('');
    for (let copy = 2; isTaken(name); copy++) name = named(` ${copy}`);
    sheets.push(tableSheet(name, plan ? withPlaceColumns(plan, table) : table));
    return name;
  };
  const findings = sections.flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.type === 'findings' ? block.findings : [])),
  );
  if (findings.length) addSheet(findingTable(findings));
  front.data = [
    proseRow(title, { fontWeight: 'bold', fontSize: 18 }),
    proseRow(subtitle),
    ...sections.flatMap((section) => {
      const rows = section.blocks.flatMap((block) => proseRows(block, addSheet));
      return rows.length ? [[], proseRow(section.title, { ...HEADER, fontSize: 13 }), ...rows] : [];
    }),
  ];
  return { bytes: await writeWorkbook(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer(), warnings: [] };
}
