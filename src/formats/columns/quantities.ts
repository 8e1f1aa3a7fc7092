/** A row's numbers, in the plan's units. What cannot be used is listed, and what is hard to believe is flagged. */
import type * as z from 'zod';
import { InputError } from '../../core/input/input-error';
import { validate } from '../../core/input/validate';
import { formatNumber } from '../../core/text/format';
import { quote, type ImportLog } from '../import-log';
import type { ColumnRole } from '../options';
import { isMissing, sampleOf, textOf, type Columns, type Table } from '../table';
import { parseDuration } from './clock';
import { qualifiersIn, qualifiersOf } from './headings';
import type { NumberReader } from './numbers';
import type { Qualifiers } from './qualifiers';
import { converterFor } from './units';

export interface Measure {
  amount: number;
  qualifiers: Qualifiers;
}

/** Beyond these, a wrong unit is likelier than such equipment. */
const PLAUSIBLE: Partial<Record<ColumnRole, [min: number, max: number, unit: string]>> = {
  power: [-20, 53, 'dBm'],
  gain: [-10, 50, 'dBi'],
  'carrier-sense': [-140, -40, 'dBm'],
  height: [0, 700, 'm'],
  radius: [5, 120_000, 'm'],
  traffic: [0, 1000, 'Erl'],
  channels: [0, 2000, 'channels'],
  'holding-time': [5, 3600, 's'],
  target: [0, 0.25, 'as a share of calls'],
  rate: [0, 50_000, 'Mbit/s'],
  load: [0, 50_000, 'Mbit/s'],
};
const DURATIONS: ColumnRole[] = ['holding-time', 'interval', 'traffic'];

export class Quantities {
  private readonly ofColumn = new Map<ColumnRole, Qualifiers & { isMisTyped?: boolean }>();

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly numbers: NumberReader,
    private readonly log: ImportLog,
  ) {}

  heading(role: ColumnRole): string {
    return quote(this.table.headings[this.columns[role] ?? 0]);
  }

  /** What the heading says. Where it names no unit and the values that do all agree, that is the column's. */
  qualifiers(role: ColumnRole): Qualifiers & { isMisTyped?: boolean } {
    const column = this.columns[role];
    const known = this.ofColumn.get(role);
    if (known || column === undefined) return known ?? {};
    const found: Qualifiers & { isMisTyped?: boolean } = qualifiersOf(role, this.table.headings[column]);
    this.ofColumn.set(role, found);
    const texts = sampleOf(this.table, column).map(textOf);
    const bare = texts.find((text) => /^[-+]?[\d.,]+$/.test(text));
    const suffixes = new Set(
      texts.flatMap((text) => /^[-+]?[\d.,]+\s*([\p{L}%][\p{L}/ ]{0,20})$/u.exec(text)?.[1] ?? []),
    );
    const units = [...suffixes].flatMap((suffix) => qualifiersIn(role, suffix)?.unit ?? []);
    if (
      !found.unit &&
      bare &&
      !/channel|frequency/.test(role) &&
      new Set(units.map((unit) => converterFor(role, unit))).size === 1
    ) {
      found.unit = units[0];
      const amount = converterFor(role, found.unit)?.(Number(bare.replace(',', '.'))) ?? NaN;
      const [suffix, unit] = [[...suffixes][0], PLAUSIBLE[role]?.[2]];
      const example =
        unit && Number.isFinite(amount) ? `: ${bare} ${suffix} is ${Number(amount.toPrecision(6))} ${unit}` : '';
      if (amount !== Number(bare))
        this.log.notes.add(
          `In ${this.heading(role)}, numbers without a unit are read in ${suffix}, like the others${example}.`,
        );
    } else if (!found.unit && bare && role === 'power')
      this.log.notes.add(`${this.heading(role)} names no unit, and is read as dBm.`);
    // A spreadsheet takes a typed 3:00 for three hours, which no mean call lasts.
    found.isMisTyped =
      role === 'holding-time' &&
      texts.every((text) => /^\d+:\d\d:00$/.test(text)) &&
      texts.some((text) => !/^0+:/.test(text));
    return found;
  }

  /** In the plan's unit, with all that the heading and the value say of it. */
  measure(row: number, role: ColumnRole): Measure | undefined {
    const column = this.columns[role];
    if (column === undefined || isMissing(this.table.rows[row][column])) return undefined;
    const ofColumn = this.qualifiers(role);
    const quantity = this.numbers.read(row, column);
    if (!quantity) return this.duration(row, role, column) ?? this.ignore(row, role, 'is not a number');
    const own = qualifiersIn(role, quantity.suffix);
    const all = quantity.suffix ? { ...ofColumn, ...own } : ofColumn;
    // No target is 100% or more, so such a figure is in percent.
    const convert = converterFor(role, all.unit ?? (role === 'target' && quantity.amount >= 1 ? 'percent' : ''));
    if (!own || !convert) return this.ignore(row, role, 'has a unit that does not fit');
    return { amount: convert(quantity.amount) + 0, qualifiers: all };
  }

  number(row: number, role: ColumnRole, schema: z.ZodType<number | undefined>): number | undefined {
    return this.checked(row, role, schema, this.measure(row, role)?.amount);
  }

  checked(
    row: number,
    role: ColumnRole,
    schema: z.ZodType<number | undefined>,
    amount: number | undefined,
  ): number | undefined {
    if (amount === undefined) return undefined;
    try {
      validate(schema, amount);
    } catch (error) {
      if (error instanceof InputError) return this.ignore(row, role, error.reason.replace(/, not .*/, ''));
      throw error;
    }
    const [min, max, unit] = PLAUSIBLE[role === 'calls' ? 'traffic' : role] ?? [-Infinity, Infinity];
    // The limits are those of one cell, and an area may be a whole town.
    if (!this.table.outlines && (amount < min || amount > max))
      this.flag(row, role, `is implausibly ${amount < min ? 'low' : 'high'} at ${formatNumber(amount)} ${unit}`);
    return amount;
  }

  flag(row: number, role: ColumnRole, doubt: string): void {
    this.log.flag(this.table.where(row), `${this.heading(role)} ${doubt}`);
  }

  ignore(row: number, role: ColumnRole, fault: string): undefined {
    this.log.ignore(
      this.table.where(row),
      `${this.heading(role)} ${fault}: ${quote(this.table.rows[row][this.columns[role] ?? 0])}`,
    );
    return undefined;
  }

  private duration(row: number, role: ColumnRole, column: number): Measure | undefined {
    if (!DURATIONS.includes(role)) return undefined;
    const { isMisTyped, clock, ...rest } = this.qualifiers(role);
    const written = textOf(this.table.rows[row][column]);
    const text = isMisTyped ? written.replace(/:00$/, '') : written;
    const isInMinutes =
      role === 'holding-time'
        ? isMisTyped || !rest.unit?.startsWith('h')
        : rest.unit?.startsWith('m') && role === 'traffic';
    const first = isMisTyped ? 'minutes' : (clock ?? (isInMinutes ? 'minutes' : 'hours'));
    const seconds = parseDuration(text, first);
    if (seconds === undefined) return undefined;
    if ((isMisTyped || !clock) && /^\d+:\d\d$/.test(text))
      this.log.notes.add(
        `In ${this.heading(role)}, times such as 3:00 are read as ${first === 'hours' ? 'hours and minutes' : 'minutes and seconds'}.`,
      );
    return { qualifiers: { ...rest, unit: 's' }, amount: converterFor(role, 's')?.(seconds) ?? NaN };
  }
}
