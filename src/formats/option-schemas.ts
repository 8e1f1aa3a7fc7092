import * as z from 'zod';
import { MAX_CELL_CHANNELS } from '../core/plan/cell-schema';
import { MATERIALS } from '../core/radio/materials';
import * as choices from './options';
import { EXPORT_FORMATS, SOURCE_FORMATS } from './registry';

function oneOf<Key extends string>(labels: Record<Key, unknown>): z.ZodType<Key> {
  return z.enum(choices.keysOf<Key>(labels));
}

const text = z.string().max(1000);

export const exportFormatSchema = oneOf(EXPORT_FORMATS);

export const importOptionsSchema: z.ZodType<choices.ImportOptions> = z
  .object({
    as: oneOf(choices.IMPORT_ROLES),
    format: oneOf(SOURCE_FORMATS),
    encoding: text,
    delimiter: oneOf(choices.DELIMITERS),
    decimal: oneOf(choices.DECIMAL_MARKS),
    sheet: text,
    headerRow: z.int().min(0),
    columns: z
      .array(
        z.object({
          table: text.optional(),
          role: oneOf(choices.COLUMN_ROLES),
          column: z.union([text, z.int().min(1), z.null()]),
        }),
      )
      .max(1000),
    positions: oneOf(choices.POSITION_UNITS),
    crs: text,
    busyHourShare: z.number().min(0).max(100),
    order: oneOf(choices.AXIS_ORDERS),
    letterO: oneOf(choices.LETTER_O_MEANINGS),
    repeats: oneOf(choices.REPEAT_RULES),
    inService: z.boolean(),
    where: z
      .array(
        z.object({
          table: text.optional(),
          column: text,
          values: z.array(text).max(1000),
          exclude: z.boolean().optional(),
        }),
      )
      .max(100),
    gateways: z.array(text).max(1000),
    assumeTunnel: z.number().min(0).max(1e9),
    snap: z.number().min(0).max(1000),
    assumeChannels: z.int().min(0).max(MAX_CELL_CHANNELS),
    assumeTraffic: z.number().min(0).max(MAX_CELL_CHANNELS),
    interference: oneOf(choices.INTERFERENCE_MODELS),
    assumeRange: z.number().min(0),
    assumeRadius: z.number().min(1).max(1e7),
    subscriberShare: z.number().min(0).max(100),
    subscriberTraffic: z.number().min(0).max(1),
    floor: text,
    layers: z.array(text).max(10_000),
    drawingUnit: oneOf(choices.DRAWING_UNITS),
    drawingWidth: z.number().min(0.1).max(1e5),
    wallThickness: z.number().min(0).max(5),
    material: oneOf(MATERIALS),
  })
  .partial();

export const exportOptionsSchema: z.ZodType<choices.ExportOptions> = z
  .object({
    table: oneOf(choices.EXPORT_TABLES),
    origin: z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) }),
    width: z.int().min(choices.PICTURE_WIDTH.min).max(choices.PICTURE_WIDTH.max),
    everything: z.boolean(),
    floor: z.string().max(500),
  })
  .partial();
