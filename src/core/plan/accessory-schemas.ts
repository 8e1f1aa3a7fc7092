/** Records that help to edit a plan, and take no part in its results. */
import * as z from 'zod';
import { count, field, identifier, lazyObject } from '../input/fields';
import { InputError } from '../input/input-error';
import { cellSchema } from './cell-schema';
import { coordinate, itemName } from './item-fields';
import { BANDS, WIDTHS_MHZ } from '../radio/bands';
import { nodeRadioSchema, radioSchema } from '../radio/settings';
import { STANDARD_FACTS } from '../radio/standards';
import type { Kind } from './kinds/kind';

export const MAX_IMAGE_BYTES = 20 * 2 ** 20;
export const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;

/** Apart from where it lies, so that moving or scaling a picture does not store it again. */
export const imageSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  type: z.enum(IMAGE_TYPES),
  base64: z
    .string()
    .max(Math.ceil(MAX_IMAGE_BYTES / 3) * 4)
    .refine((text) => !/[^A-Za-z0-9+/=]/.test(text), 'must be base64'),
}));
export type PlanImage = z.infer<typeof imageSchema>;

export const imageKind: Kind<typeof imageSchema, 'images'> = {
  list: 'images',
  schema: imageSchema,
  maxRecords: 100,
  since: 1,
  references: {},
  geometry: null,
  exported: false,
};

export const underlaySchema = lazyObject(() => ({
  image: identifier,
  west: field(coordinate, { label: 'West edge', unit: 'm' }),
  north: field(coordinate, { label: 'North edge', unit: 'm' }),
  widthM: field(z.number().gt(0).max(1e8), { label: 'Width', unit: 'm' }),
  heightM: field(z.number().gt(0).max(1e8), { label: 'Height', unit: 'm' }),
  opacity: field(z.number().min(0).max(1), { label: 'Opacity', unit: '%' }),
}));
export type Underlay = z.infer<typeof underlaySchema>;

export const trafficPresetSchema = lazyObject(
  () =>
    cellSchema.omit({
      id: true,
      name: true,
      enabled: true,
      assumed: true,
      node: true,
      radiusM: true,
      azimuthDeg: true,
      beamwidthDeg: true,
      backhaul: true,
      growthPerYear: true,
      carriers: true,
    }).shape,
);

export const presetRadioSchema = lazyObject(() => ({
  band: field(z.enum(BANDS), { label: 'Band', choiceLabels: { '2.4': '2.4 GHz', '5': '5 GHz', '6': '6 GHz' } }),
  standard: field(z.enum(['802.11n', '802.11ac', '802.11ax']), { label: 'Standard' }),
  widthMhz: field(
    z.number().refine((width) => WIDTHS_MHZ.some((one) => one === width), 'must be 20, 40, 80 or 160'),
    { label: 'Channel width', unit: 'MHz' },
  ),
  streams: field(count(1, 4), { label: 'Spatial streams' }),
  txPowerDbm: nodeRadioSchema.shape.txPowerDbm.unwrap(),
  antennaGainDbi: nodeRadioSchema.shape.antennaGainDbi.unwrap(),
}));
export type PresetRadio = z.infer<typeof presetRadioSchema>;

export function checkPresetRadio({ band, standard, widthMhz }: PresetRadio): void {
  if (!STANDARD_FACTS[standard].bands.includes(band))
    throw new InputError('accessPoint', `${standard} does not work at ${band} GHz`);
  const maxMhz = band === '2.4' || standard === '802.11n' ? 40 : 160;
  if (widthMhz > maxMhz)
    throw new InputError('accessPoint', `${standard} at ${band} GHz is at most ${maxMhz} MHz wide`);
}

export const MAX_PRESET_RADIOS = 4;

export const accessPointPresetSchema = lazyObject(() => ({
  heightM: field(z.number().min(0).max(1e3), { label: 'Height', unit: 'm' }),
  radios: field(z.array(presetRadioSchema).min(1).max(MAX_PRESET_RADIOS), { label: 'Radios' }),
}));
export type AccessPointPreset = z.infer<typeof accessPointPresetSchema>;

export const dishPresetSchema = lazyObject(() => ({
  ...presetRadioSchema.shape,
  beamwidthDeg: nodeRadioSchema.shape.beamwidthDeg.unwrap(),
}));
export type DishPreset = z.infer<typeof dishPresetSchema>;

/** Named settings to copy onto links (`radio`) or cells (`traffic`), or to place as an access point. */
export const presetSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  radio: radioSchema.optional(),
  traffic: trafficPresetSchema.optional(),
  accessPoint: field(accessPointPresetSchema, { label: 'Access point', since: 3 }).optional(),
  dish: field(dishPresetSchema, { label: 'Dish', since: 3 }).optional(),
}));
export type PlanPreset = z.infer<typeof presetSchema>;

export const presetKind: Kind<typeof presetSchema, 'presets'> = {
  list: 'presets',
  schema: presetSchema,
  maxRecords: 1000,
  since: 1,
  references: {},
  geometry: null,
  check: ({ accessPoint }) => accessPoint?.radios.forEach(checkPresetRadio),
};
