import * as z from 'zod';
import { count, field, identifier, openProbability, lazyObject } from '../input/fields';
import { InputError } from '../input/input-error';
import { indexIds } from '../input/validate';
import { assumed, enabled, itemName, MAX_RECORDS } from './item-fields';
import { onNodes, standsOn, uses, type Kind } from './kinds/kind';

export const MAX_CELL_CHANNELS = 1e6;
export const MAX_HORIZON_YEARS = 50;

const CELL_MODELS = ['erlang-b', 'engset', 'retries', 'guard-channels', 'queueing', 'multi-rate'] as const;
export type CellModel = (typeof CELL_MODELS)[number];

export const CELL_MODEL_NAMES: Record<CellModel, string> = {
  'erlang-b': 'Erlang B',
  engset: 'Few callers (Engset)',
  retries: 'Callers retry',
  'guard-channels': 'Guard channels',
  queueing: 'Callers queue',
  'multi-rate': 'Multi-rate calls',
};

const seconds = z.number().min(1e-6).max(1e9);

const callClassSchema = lazyObject(() => ({
  id: field(identifier, { label: 'Class' }),
  share: field(z.number().gt(0).max(1e6), {
    label: 'Weight',
    help: "The cell's calls are divided among the classes in proportion to their weights.",
  }),
  channelsPerCall: field(count(1, 1000), { label: 'Channels a call' }),
}));

export const growthPerYear = field(z.number().min(-0.99).max(10), {
  label: 'Growth a year',
  unit: '%',
  help: 'Of the call traffic, compounded. What a cell takes from demand areas grows at the same rate.',
  since: 3,
}).optional();

export const carriersSchema = lazyObject(() => ({
  step: field(count(1, 10_000), {
    label: 'Channels a carrier',
    help: 'Channels are added in steps of this many, signalling included: 8 in GSM, 4 in TETRA.',
  }).optional(),
  signalling: field(count(0, 10_000), {
    label: 'Signalling channels',
    help: 'Set aside in each cell. They carry no calls, and are not counted among its channels.',
  }).optional(),
  signallingEvery: field(count(1, 10_000), {
    label: 'One more for every',
    unit: 'carriers',
    help: 'A further signalling channel is set aside for every so many carriers.',
  }).optional(),
  min: field(count(1, MAX_CELL_CHANNELS), { label: 'Fewest carriers' }).optional(),
  max: field(count(1, MAX_CELL_CHANNELS), {
    label: 'Most carriers',
    help: 'A cell that needs more needs a new site.',
  }).optional(),
}));
export type Carriers = z.infer<typeof carriersSchema>;

export const carriers = field(
  carriersSchema.refine(({ min = 1, max = Infinity }) => min <= max, 'the fewest carriers must not exceed the most'),
  { label: 'Carriers', since: 3 },
).optional();

export const cellSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  node: field(identifier, { label: 'Site' }),
  channels: field(count(0, MAX_CELL_CHANNELS), { label: 'Channels', help: 'Calls the cell can carry at once.' }),
  offeredErlangs: field(z.number().min(0).max(MAX_CELL_CHANNELS), {
    label: 'Busy-hour traffic',
    unit: 'Erl',
    help: 'Calls an hour times their mean length in hours. Traffic from demand areas is added to it.',
  }),
  targetBlocking: field(openProbability, { label: 'Blocking target', unit: '%' }).optional(),
  radiusM: field(z.number().gt(0).max(1e7), {
    label: 'Radius',
    unit: 'm',
    help: 'It serves the parts of demand areas within this distance, unless another cell is nearer.',
  }).optional(),
  azimuthDeg: field(z.number().min(-360).max(360), {
    label: 'Direction',
    unit: '°',
    help: 'Of the middle of its sector, clockwise from true north.',
  }).optional(),
  beamwidthDeg: field(z.number().min(1).max(360), {
    label: 'Sector width',
    unit: '°',
    help: '360 is all round.',
  }).optional(),
  backhaul: field(identifier, { label: 'Backhaul' }).optional(),
  model: field(z.enum(CELL_MODELS), { label: 'Traffic model', choiceLabels: CELL_MODEL_NAMES }).optional(),
  sources: field(count(1, MAX_CELL_CHANNELS * 10), {
    label: 'Callers',
    help: 'Each has at most one call at a time.',
  }).optional(),
  retryProbability: field(z.number().min(0).max(1), { label: 'Refused callers who retry', unit: '%' }).optional(),
  guardChannels: field(count(0, MAX_CELL_CHANNELS), {
    label: 'Guard channels',
    help: 'The last free channels, kept for handovers.',
  }).optional(),
  handoverShare: field(z.number().min(0).max(1), {
    label: 'Handovers',
    unit: '%',
    help: 'The part of the traffic that arrives from other cells.',
  }).optional(),
  holdingTimeS: field(seconds, { label: 'Mean call length', unit: 's' }).optional(),
  targetWaitS: field(z.number().min(0).max(1e9), {
    label: 'Longest good wait',
    unit: 's',
    help: 'A call that waits longer counts as blocked.',
  }).optional(),
  patienceS: field(seconds, {
    label: 'Mean patience',
    unit: 's',
    help: 'Leave empty for callers who never give up.',
  }).optional(),
  classes: field(z.array(callClassSchema).min(1).max(100), { label: 'Classes of call' }).optional(),
  growthPerYear,
  carriers,
}));
export type PlanCell = z.infer<typeof cellSchema>;

type CellTraffic = Pick<PlanCell, 'model' | 'sources' | 'offeredErlangs' | 'classes'>;

export const CELL_DEFAULTS = {
  model: 'erlang-b',
  targetBlocking: 0.01,
  radiusM: 60,
  azimuthDeg: 0,
  beamwidthDeg: 360,
  retryProbability: 0.5,
  guardChannels: 1,
  handoverShare: 0.25,
  holdingTimeS: 180,
  targetWaitS: 20,
} satisfies Partial<PlanCell>;

/** The fields that each traffic model reads. Those of the others are kept, for switching back. */
export const CELL_MODEL_FIELDS: Record<CellModel, (keyof PlanCell)[]> = {
  'erlang-b': [],
  engset: ['sources'],
  retries: ['retryProbability'],
  'guard-channels': ['guardChannels', 'handoverShare'],
  queueing: ['holdingTimeS', 'targetWaitS', 'patienceS'],
  'multi-rate': ['classes'],
};

/** Checks that the cell's fields fit its traffic model. */
export function checkCell({ model, sources, offeredErlangs, classes }: CellTraffic): void {
  if (model === 'engset') {
    if (sources === undefined) throw new InputError('sources', 'is missing, and the Engset model needs it');
    if (offeredErlangs >= sources)
      throw new InputError(
        'offeredErlangs',
        `${sources} callers cannot offer ${offeredErlangs} Erl; the traffic must be below their number`,
      );
  } else if (model === 'multi-rate') {
    if (!classes) throw new InputError('classes', 'is missing, and the multi-rate model needs it');
    indexIds('classes', classes);
    if (classes.some(({ channelsPerCall }) => channelsPerCall * offeredErlangs > MAX_CELL_CHANNELS))
      throw new InputError(
        'offeredErlangs',
        `these calls could need more than the limit of ${MAX_CELL_CHANNELS} channels`,
      );
  }
}

/** The change that switches a cell to `model`, with a starting value for whatever that model cannot do without. */
export function switchCellModel(cell: CellTraffic, model: CellModel | undefined): Partial<PlanCell> {
  if (model === 'engset' && (cell.sources ?? 0) <= cell.offeredErlangs)
    return { model, sources: Math.max(10, 5 * Math.ceil(cell.offeredErlangs)) };
  if (model !== 'multi-rate' || cell.classes) return { model };
  return {
    model,
    classes: [
      { id: 'voice', share: 9, channelsPerCall: 1 },
      { id: 'video', share: 1, channelsPerCall: 4 },
    ],
  };
}

export const cellKind: Kind<typeof cellSchema, 'cells'> = {
  list: 'cells',
  schema: cellSchema,
  maxRecords: MAX_RECORDS,
  since: 1,
  references: { node: standsOn('node'), backhaul: uses('backhaul') },
  geometry: onNodes('node'),
  check: checkCell,
  resultColumns: { offeredErlangs: 'totalErlangs' },
};
