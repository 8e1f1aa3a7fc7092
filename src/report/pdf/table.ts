import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces';
import { sum } from '../../core/numeric/distribution';
import { shorten } from '../../core/text/shorten';
import { formatValue, headingOf, type Table } from '../../core/text/table';
import type { Lettering } from './lettering';
import { noteContent } from './note';
import { COLOURS, FONT_SIZES } from './style';

const PADDING = 4;
/** Text may be wrapped down to this width, in points. A number is never wrapped. */
const NARROWEST_TEXT = 64;
/** Columns further apart than this are hard to read across. */
const MAX_AIR = 36;
const FEW_COLUMNS = 6;
/** A row must fit on a page. */
const MAX_CELL_LENGTH = 600;

export const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.5),
  vLineWidth: () => 0,
  hLineColor: (line, { table }) => (line === table.headerRows ? COLOURS.strongRule : COLOURS.rule),
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 2.5,
  paddingBottom: () => 1.5,
};

interface Fitted {
  index: number;
  /** With nothing wrapped. */
  natural: number;
  least: number;
}

const outerWidth = (widths: number[]): number => sum(widths) + 2 * PADDING * widths.length;

/** Columns that are too many for the page go on in a further table, which repeats the first. */
function inParts([first, ...others]: Fitted[], room: number): Fitted[][] {
  const parts = [[first]];
  for (const column of others) {
    const last = parts[parts.length - 1];
    if (last.length > 1 && outerWidth([...last, column].map(({ least }) => least)) > room) parts.push([first, column]);
    else last.push(column);
  }
  return parts;
}

/** Short columns get all they want before long ones do. */
function widthsOf(columns: Fitted[], room: number): number[] {
  const widths = columns.map(({ least }) => least);
  let spare = room - outerWidth(widths);
  const byNeed = [...columns.keys()].sort((a, b) => columns[a].natural - widths[a] - (columns[b].natural - widths[b]));
  byNeed.forEach((place, turn) => {
    const extra = Math.min(columns[place].natural - widths[place], spare / (columns.length - turn));
    widths[place] += extra;
    spare -= extra;
  });
  return widths.map((width) => width + Math.min(MAX_AIR, spare / columns.length));
}

export function pdfTables({ columns, rows }: Table, room: number, lettering: Lettering): Content[] {
  const texts = rows.map(({ values }) =>
    columns.map((column, index) => shorten(formatValue(values[index], column), MAX_CELL_LENGTH)),
  );
  const widest = (some: string[], isBold = false): number =>
    1 + FONT_SIZES.small * some.reduce((most, text) => Math.max(most, lettering.widthOf(text, isBold)), 0);
  const all = columns.map((column, index): Fitted => {
    const cells = texts.map((row) => row[index]);
    const body = widest(cells);
    const heading = Math.min(NARROWEST_TEXT, widest(headingOf(column).split(' '), true));
    const narrowest = column.numeric
      ? widest(cells.flatMap((text) => text.split(/ (?=[(±])/)))
      : (index ? 1 : 1.5) * NARROWEST_TEXT;
    const least = Math.max(heading, Math.min(body, narrowest, 2 * NARROWEST_TEXT));
    return { index, least, natural: Math.max(least, body) };
  });
  // Where room is short, what every row has in common is said once.
  const isCramped =
    texts.length > 1 && columns.length > FEW_COLUMNS && outerWidth(all.map(({ natural }) => natural)) > room;
  const common = all.filter(
    ({ index }) => isCramped && index > 0 && texts.every((row) => row[index] === texts[0][index]),
  );
  const fitted = all.filter((column) => !common.includes(column));
  const shared = common.map(({ index }) => `${headingOf(columns[index])}: ${texts[0][index]}.`);
  const preface = shared.length ? [noteContent(`The same in every row shown. ${shared.join(' ')}`, lettering)] : [];
  const tables = inParts(fitted, room).map((part): Content => {
    const rowOf = (cells: string[], style: object = {}): TableCell[] =>
      part.map(({ index }) => ({
        text: lettering.runs(cells[index]),
        alignment: columns[index].numeric ? 'right' : 'left',
        // Keeps words clear of the number that ends the column before.
        ...(index > 0 &&
          columns[index - 1].numeric &&
          !columns[index].numeric && {
            marginLeft: Math.min(20, Math.max(0, room - outerWidth(part.map(({ natural }) => natural))) / part.length),
          }),
        ...style,
      }));
    return {
      fontSize: FONT_SIZES.small,
      layout: RULED,
      marginBottom: 8,
      table: {
        headerRows: 1,
        keepWithHeaderRows: 1,
        dontBreakRows: true,
        widths: widthsOf(part, room),
        body: [
          rowOf(columns.map(headingOf), { bold: true, color: COLOURS.muted, verticalAlignment: 'bottom' }),
          ...texts.map((row) => rowOf(row)),
        ],
      },
    };
  });
  return [...preface, ...tables];
}
