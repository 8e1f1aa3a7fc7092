import { InputError } from '../core/input/input-error';
import type {
  ColumnRole,
  DecimalMark,
  Delimiter,
  ImportOptions,
  ImportRole,
  PositionUnit,
  SourceFormat,
} from './options';

/** Something to say about one row or record. */
export interface Remark {
  where: string;
  reason: string;
}

export type Resemblance = 'position' | 'azimuth' | 'traffic' | 'power';

/** A column, or another part of a file, that holds something and is not read. */
export interface Unused {
  table: string;
  name: string;
  looksLike?: Resemblance;
  reason?: string;
}

export interface DetectedFile {
  name: string;
  format?: SourceFormat;
  encoding?: string;
  delimiter?: Delimiter;
  sheets?: string[];
  /** The rest is of a drawing. Its width is in metres. */
  layers?: { name: string; lines: number; isWall: boolean }[];
  drawingUnit?: ImportOptions['drawingUnit'];
  drawingWidth?: number;
}

export interface DetectedTable {
  name: string;
  rows: number;
  headerRow?: number;
  decimal?: DecimalMark;
  positions?: PositionUnit;
  crs?: string;
  /** Its rows are polygons. */
  isAreas?: boolean;
  columns: {
    heading: string;
    role: ColumnRole | null;
    /** It has no role, but is part of a column that has. */
    combined?: boolean;
    examples: string[];
    values?: { value: string; rows: number }[];
  }[];
}

/** One import under way: what the user chose, and what there is to tell. It is still of use after a refusal. */
export class ImportLog {
  readonly files: DetectedFile[] = [];
  readonly tables: DetectedTable[] = [];
  /** Rows that are not in the plan. */
  readonly skipped: Remark[] = [];
  /** Values that could not be used, of rows that are in the plan. */
  readonly ignored: Remark[] = [];
  /** Values that are in the plan, and hard to believe. */
  readonly implausible: Remark[] = [];
  readonly unused: Unused[] = [];
  /** How many rows are further hours of a cell. */
  merged = 0;
  /** What the source does not say and we filled in, as sentences. */
  readonly assumed = new Set<string>();
  /** How the source was understood, where another reading is conceivable. */
  readonly notes = new Set<string>();

  /** What the rows with positions were taken for. */
  role: ImportRole | undefined;

  constructor(readonly options: ImportOptions = {}) {}

  skip(where: string, reason: string): void {
    this.skipped.push({ where, reason });
  }

  flag(where: string, reason: string): void {
    this.implausible.push({ where, reason });
  }

  ignore(where: string, reason: string): void {
    this.ignored.push({ where, reason });
  }
}

/** A refusal that an option settles. The dialog points at the option's control instead of naming its flag. */
export class Ambiguity extends InputError {
  constructor(
    place: string,
    readonly question: string,
    readonly option: keyof ImportOptions,
    private readonly flags: string,
  ) {
    super(place, `${question}; settle it with ${flags}`);
  }

  override within(outer: string): Ambiguity {
    return new Ambiguity(super.within(outer).place, this.question, this.option, this.flags);
  }
}

/** A user's text inside a message. */
export function quote(value: unknown): string {
  const text = String(value).trim();
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
