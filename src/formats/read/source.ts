/** Recognises a file by its content, never by its name, and hands it to its reader. */
import { InputError, locateErrors } from '../../core/input/input-error';
import { isRecord } from '../../core/input/validate';
import { parsePlan } from '../../core/plan/parse';
import { PLAN_FORMAT, type Plan } from '../../core/plan/schema';
import { parseJsonText } from '../json';
import { checkLimit } from '../limits';
import { SOURCE_FORMATS, type SourceFormat } from '../options';
import type { DetectedFile, Reading } from '../reading';
import type { Table } from '../table';
import { CARRIER } from '../write/flat-records';
import { gunzip, openZip } from './archive';
import { readCsv } from './csv';
import { isGeoJson, readGeoJson } from './geojson';
import { graphFormatOf, readGraphJson } from './graph-json';
import { checkJsonSize } from './json-size';
import { readKml } from './kml';
import { isKomondor, readKomondor } from './komondor';
import { isOpenCellId, readOpenCellId } from './opencellid';
import { planOfOwnTables } from './own-export';
import { tableOfRecords } from './records';
import { decodeText, latin1Of } from './text';
import { readXlsx, WORKBOOK } from './xlsx';

export interface Source {
  /** The file's name or path, for messages. */
  name: string;
  bytes: Uint8Array;
}

/** A whole plan, or tables that have yet to be understood. */
export type Content = { file: string; plan: Plan } | { file: string; tables: Table[] };

interface Job {
  file: DetectedFile;
  /** The file's name without its folder, which names its table. */
  label: string;
  /** Put before each place, where there are several files. */
  prefix: string;
  reading: Reading;
  warn?: (warning: string) => void;
}

const UNREADABLE: [start: string, reason: string][] = [
  [
    '\xd0\xcf\x11\xe0',
    'this is an old Excel file (.xls), or one with a password; save it as .xlsx or CSV, without a password',
  ],
  ['%PDF', 'this is a PDF document; import the table that it was made from'],
  ['\x89PNG', 'this is a picture'],
  ['\xff\xd8\xff', 'this is a picture'],
  ['SQLite format', 'this is a project or a database; open a project instead of importing it'],
  ["\0\0'\n", 'this is a shapefile; save it as GeoJSON or KML'],
];
const JSON_FORMATS: (SourceFormat | undefined)[] = ['plan', 'geojson', 'netjson', 'meshviewer', 'json'];

function contentOf(tables: Table[], { file, reading }: Job, carried?: unknown): Content {
  const extra = Array.isArray(carried) ? [tableOfRecords(CARRIER, carried, (row) => `${CARRIER}[${row}]`)] : [];
  const plan = planOfOwnTables([...extra, ...tables], reading);
  return plan ? { file: file.name, plan } : { file: file.name, tables };
}

/** Two formats are tables with a meaning of their own, in text or in a workbook. */
function withDialects(tables: Table[], { file, reading }: Job): Table[] {
  return tables.flatMap((table) => {
    const format =
      reading.options.format ?? (isKomondor(table) ? 'komondor' : isOpenCellId(table) ? 'opencellid' : undefined);
    if (format !== 'komondor' && format !== 'opencellid') return [table];
    file.format = format;
    return format === 'komondor' ? readKomondor(table, reading) : readOpenCellId(table);
  });
}

function readJson(text: string, job: Job): Content {
  const { file, prefix, reading, warn } = job;
  file.format = reading.options.format ?? 'json';
  checkJsonSize(text);
  // Logs and database dumps hold one object a line.
  const isLines = /^\s*\{[^\n]*\}[ \t\r]*\n\s*\{/.test(text.slice(0, 100_000));
  const json = parseJsonText(isLines ? `[${text.trimEnd().replace(/\}(?=[ \t\r]*\n\s*\{)/g, '},')}]` : text);
  const root = isRecord(json) ? json : {};
  file.format =
    reading.options.format ??
    (root.format === PLAN_FORMAT ? 'plan' : isGeoJson(json) ? 'geojson' : graphFormatOf(json));
  if (file.format === 'plan')
    return { file: file.name, plan: parsePlan(json, (warning) => warn?.(`${file.name}: ${warning}`)) };
  const tables =
    file.format === 'geojson'
      ? readGeoJson(json, prefix, reading)
      : readGraphJson(json, file.format, job.label, prefix, reading);
  return contentOf(tables, job, root[CARRIER]);
}

function readText(bytes: Uint8Array, job: Job): Content {
  const { file, prefix, reading } = job;
  const { format, encoding: chosen } = reading.options;
  if (format === 'xlsx') throw new InputError('', `not an ${SOURCE_FORMATS.xlsx}`);
  const { text, encoding } = decodeText(bytes, chosen);
  file.encoding = encoding;
  if (!chosen && !encoding.startsWith('utf'))
    reading.notes.add(
      `${job.label} is not Unicode, and is read as ${encoding}; if names look wrong, choose another encoding.`,
    );
  const start = text.trimStart().slice(0, 200);
  if (!start) throw new InputError('', 'it is empty');
  // A table may start with a heading in brackets, such as "[id]".
  if (format ? JSON_FORMATS.includes(format) : /^(\{|\[\s*([[\]{"\d-]|$))/.test(start)) return readJson(text, job);
  if (format ? format === 'kml' : /^<[?!\w]/.test(start)) {
    file.format = 'kml';
    const { tables, documentData } = readKml(text, prefix, reading);
    if (documentData[CARRIER]) checkJsonSize(documentData[CARRIER]);
    return contentOf(tables, job, documentData[CARRIER] && parseJsonText(documentData[CARRIER]));
  }
  file.format = 'csv';
  return contentOf(
    withDialects(
      readCsv(text, file, prefix, reading).map((table) => ({ ...table, name: job.label })),
      job,
    ),
    job,
  );
}

async function readZip(bytes: Uint8Array, job: Job): Promise<Content[]> {
  const { file, prefix, reading } = job;
  const archive = await openZip(bytes);
  if (archive.names.includes(WORKBOOK)) {
    file.format = 'xlsx';
    return [contentOf(withDialects(await readXlsx(archive, file, prefix, reading), job), job)];
  }
  const named = (pattern: RegExp): string[] =>
    archive.names.filter((name) => pattern.test(name) && !name.startsWith('__MACOSX/'));
  const members = named(/\.kml$/i).length ? named(/\.kml$/i) : named(/\.(csv|tsv|(geo|net)?json)$/i);
  if (!members.length)
    throw new InputError(
      '',
      'this archive is neither an .xlsx workbook nor a KMZ, and holds no CSV or JSON; save the table as .xlsx or CSV',
    );
  return [...(await archive.unpack(members))].map(([name, member]) =>
    locateErrors(name, () =>
      readText(member, members.length > 1 ? { ...job, label: name, prefix: `${prefix}${name}: ` } : job),
    ),
  );
}

export async function readSource({ name, bytes }: Source, context: Omit<Job, 'file'>): Promise<Content[]> {
  const job: Job = { ...context, file: { name } };
  job.reading.files.push(job.file);
  try {
    checkLimit('fileSize', bytes.length);
    const start = latin1Of(bytes, 0, 16);
    const [, reason] = UNREADABLE.find(([signature]) => start.startsWith(signature)) ?? [];
    if (reason) throw new InputError('', reason);
    if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return await readZip(bytes, job);
    return [readText(start.startsWith('\x1f\x8b') ? gunzip(bytes) : bytes, job)];
  } catch (error) {
    throw error instanceof InputError ? error.within(name) : error;
  }
}
