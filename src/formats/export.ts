import { zipSync } from 'fflate';
import type { EvaluatedPlan } from '../core/analysis/compare';
import { InputError } from '../core/input/input-error';
import { originOf, unproject } from '../core/plan/geography';
import { getRecord } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import type { ExportOptions } from './options';
import { writeCsv } from './write/csv';
import { flatRecords, type FlatRecord } from './write/flat-records';
import { writeGeoJson } from './write/geojson';
import { writeKml, type ColourOf } from './write/kml';
import { writeNetJson } from './write/netjson';
import { writeXlsx } from './write/xlsx';

export type DataFormat = 'csv' | 'xlsx' | 'geojson' | 'kml' | 'netjson';

export interface DataRequest extends ExportOptions {
  format: DataFormat;
  /** The file's extension, which tells TSV from CSV and KMZ from KML. */
  extension?: string;
  colourOf: ColourOf;
  warn(warning: string): void;
}

/** The plan with a place on Earth, for one that has none. */
export function anchored(plan: Plan, origin: ExportOptions['origin']): Plan {
  if (!origin) return plan;
  if (originOf(plan)) throw new InputError('origin', 'this plan already has a place on Earth');
  return { ...plan, origin, nodes: plan.nodes.map((node) => ({ ...node, ...unproject(origin, node) })) };
}

/** Alone in a file, a cell brings its site's position. */
function oneTable(plan: Plan, records: FlatRecord[], table: string): FlatRecord[] {
  const rows = records.filter(({ kind }) => `${kind}s` === table);
  if (!rows.length) throw new InputError('', `this plan has no ${table}`);
  return rows.map((record) => {
    if (record.kind !== 'cell') return record;
    const { x, y, lat, lon } = getRecord(plan, 'node', String(record.node));
    return { ...record, ...(lat === undefined || lon === undefined ? { xM: x, yM: y } : { lat, lon }) };
  });
}

/** The plan with its results as properties. */
export async function exportData(
  evaluated: EvaluatedPlan,
  { format, extension, table, colourOf, warn }: DataRequest,
): Promise<Uint8Array> {
  const [{ plan }, records] = [evaluated, flatRecords(evaluated)];
  if (plan.underlay) warn('The picture under the plan is kept only in plan JSON.');
  if (format === 'xlsx') return writeXlsx(records);
  if (format === 'csv')
    return Buffer.from(writeCsv(table ? oneTable(plan, records, table) : records, extension === 'tsv' ? '\t' : ','));
  if (format === 'netjson') return Buffer.from(writeNetJson(plan, records));
  const origin = originOf(plan) ?? { lat: 0, lon: 0 };
  if (!originOf(plan))
    warn('This plan has no place on Earth, so it is drawn around latitude 0, longitude 0. Give an origin to place it.');
  if (format === 'geojson') return Buffer.from(writeGeoJson(plan, origin, records));
  const kml = Buffer.from(writeKml(plan, origin, records, colourOf));
  return extension === 'kmz' ? zipSync({ 'doc.kml': kml }) : kml;
}
