/** What a file format provides. `registry.ts` lists the formats. */
import type { EvaluatedPlan } from '../core/analysis/compare';
import type { Plan } from '../core/plan/schema';
import type { DetectedFile, ImportLog } from './import-log';
import type { ExportOptions } from './options';
import type { Archive } from './read/archive';
import type { Table } from './table';

export interface ReadJob {
  file: DetectedFile;
  /** The file's name without its folder, which names its table. */
  label: string;
  /** Put before each place in a message, where there are several files. */
  prefix: string;
  log: ImportLog;
  warn?: (warning: string) => void;
  /** Another file of the same archive, such as a floor's picture. */
  attachment?: (path: string) => Promise<Uint8Array | undefined>;
}

/** A whole plan, or tables whose columns have yet to be understood. `carried` holds the records that a map cannot draw. */
export type Contents = { plan: Plan } | { tables: Table[]; carried?: unknown };

/** The layers of a file, from the outside in. Each is unpacked, decoded or parsed once, within the size limits. */
export interface Layers {
  bytes: Uint8Array;
  archive: Archive;
  text: string;
  json: unknown;
  table: Table;
}

/** A format reads the layers that it knows. Without `sniff`, it takes whatever no other format claims. */
export type Reader = {
  [Layer in keyof Layers]?: {
    sniff?: (input: Layers[Layer]) => boolean;
    read: (input: Layers[Layer], job: ReadJob) => Contents | Promise<Contents>;
  };
};

export interface WriteJob extends ExportOptions {
  plan: Plan;
  /** Of the file to be written, without the dot. */
  extension?: string;
  /** Evaluates on first use. */
  evaluated: () => EvaluatedPlan;
  /** The colour of a record's result, as #rrggbb. */
  colourOf: (kind: string, id: string) => string;
  draw: (as: 'svg' | 'png') => Promise<string | Uint8Array>;
  warn: (warning: string) => void;
}
export type Writer = (job: WriteJob) => string | Uint8Array | Promise<string | Uint8Array>;

/** The code loads on use, so that naming the formats costs a command nothing. */
export interface FileFormat {
  label: string;
  /** The first is the one that is suggested. */
  extensions: string[];
  reader?: () => Promise<Reader>;
  writer?: () => Promise<Writer>;
  /** The rest is for the export dialog, which says what the format is good for and asks for its option. */
  exportLabel?: string;
  purpose?: string;
  asksFor?: 'table' | 'origin' | 'width';
}
