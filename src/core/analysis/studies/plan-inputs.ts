/** The inputs of a plan that a study can vary. */
import * as z from 'zod';
import { count, describeField, field, type FieldDescription } from '../../input/fields';
import { rangeOf } from '../../numeric/range';
import { CELL_DEFAULTS, cellSchema, type PlanCell } from '../../plan/cell-schema';
import { moveItemsBy, updateRecords, updateSettings } from '../../plan/edits';
import { groupSchema, withGroupDefaults } from '../../plan/group-schema';
import { coordinate } from '../../plan/item-fields';
import { userAreaSchema } from '../../plan/kinds/user-area';
import { setLinkRadio, setPlanRadio } from '../../plan/radio-edits';
import { mergeRadio, radioForm, type FormField } from '../../radio/forms';
import { PATH_LOSS_DEFAULTS, rangeHearingSchema } from '../../radio/hearing-settings';
import { nodeRadioSchema, radioSchema } from '../../radio/settings';
import { getRecord, pluralOf, type RecordTypes } from '../../plan/records';
import type { StudiedKind } from '../../plan/study-schema';
import { linkSchema, type Plan } from '../../plan/schema';
import { backhaulSchema } from '../../plan/traffic-schemas';
import { hasPlaceholderTraffic } from '../cells/placeholder';
import { CELL_INPUTS, fitted } from './cell-inputs';
import type { PlanInput, Span } from './plan-input';
import type { Selection } from './selection';
import { accessPointWidth } from './width-input';

export type { PlanInput, Span };

function renamed(key: string, schema: z.ZodType, label?: string): FieldDescription {
  return { ...describeField(key, schema), required: true, ...(label && { label }) };
}

/** From half the smallest to twice the largest. */
function around(values: number[]): Span {
  const [min, max] = rangeOf(values);
  return max > 0
    ? { from: Number((min / 2).toPrecision(2)), to: Number((2 * max).toPrecision(2)) }
    : { from: 0, to: 10 };
}

const lacks =
  (kind: StudiedKind): PlanInput['obstacle'] =>
  (plan, selection) =>
    !selection.records(plan, kind).length && `the plan has no ${pluralOf(kind)}`;

/** One field, set to the same value on each record. */
function recordField<Kind extends StudiedKind>(
  kind: Kind,
  key: keyof RecordTypes[Kind] & string,
  described: FieldDescription,
  span: Span | ((record: RecordTypes[Kind]) => number),
): PlanInput {
  return {
    field: described,
    kinds: [kind],
    obstacle: lacks(kind),
    span: (plan, selection) => (typeof span === 'function' ? around(selection.records(plan, kind).map(span)) : span),
    apply: (plan, value, selection) =>
      updateRecords(plan, kind, selection.ids(plan, kind), () => ({ [key]: value }) as Partial<RecordTypes[Kind]>),
  };
}

const LOAD_FIELDS = [
  ['userArea', 'users'],
  ['cell', 'offeredErlangs'],
  ['area', 'users'],
  ['area', 'erlangsPerKm2'],
  ['area', 'busyHourErlangs'],
  ['link', 'offeredMbps'],
  ['group', 'offeredMbps'],
  ['demand', 'wantedMbps'],
] as const;

const loadOf = (record: object, key: string): number | undefined => (record as Record<string, number | undefined>)[key];

export const MAX_GROWTH = 1e6;

const growth: PlanInput = {
  field: renamed(
    'growth',
    field(z.number().min(-1).max(MAX_GROWTH), {
      label: 'Traffic growth',
      unit: '%',
      help: 'Scales the number of users and every stated load. An item that states none stays as it is.',
    }),
  ),
  kinds: ['cell', 'area', 'link', 'group', 'demand', 'userArea'],
  obstacle: (plan, selection) =>
    !(selection.isEverything && plan.gatewayMbps) &&
    !LOAD_FIELDS.some(([kind, key]) => selection.records(plan, kind).some((record) => loadOf(record, key))) &&
    'no load is stated, so nothing can grow',
  span: () => ({ from: 0, to: 1 }),
  goalSpan: { from: -1, to: 7 },
  isRelative: true,
  apply(plan, value, selection) {
    const scaled = (load: number): number => Number((load * (1 + value)).toPrecision(14));
    const grown = LOAD_FIELDS.reduce((changed, [kind, key]) => {
      // A placeholder that was changed would count as real, and be added to the traffic of demand areas.
      const isReplaced = (record: object): boolean =>
        kind === 'cell' && plan.areas.length > 0 && hasPlaceholderTraffic(record as PlanCell, 0);
      const loaded = selection.records(changed, kind).filter((record) => loadOf(record, key) && !isReplaced(record));
      const ids = loaded.map(({ id }) => id);
      return updateRecords(changed, kind, ids, (record) => ({ [key]: scaled(loadOf(record, key) ?? 0) }));
    }, plan);
    return selection.isEverything && plan.gatewayMbps
      ? updateSettings(grown, { gatewayMbps: scaled(plan.gatewayMbps) })
      : grown;
  },
};

const rangeM: PlanInput = {
  field: renamed('rangeM', rangeHearingSchema.shape.rangeM),
  kinds: [],
  obstacle: ({ hearing, links }) =>
    links.length ? hearing.model !== 'range' && 'it needs propagation by a fixed range' : 'the plan has no links',
  span: ({ hearing }) => around([hearing.model === 'range' ? hearing.rangeM : 0]),
  apply: (plan, value) => updateSettings(plan, { hearing: { ...plan.hearing, model: 'range', rangeM: value } }),
};

function nodeRadio(key: 'txPowerDbm' | 'antennaGainDbi' | 'carrierSenseDbm', below: number, above: number): PlanInput {
  return {
    field: renamed(key, nodeRadioSchema.shape[key]),
    kinds: ['node'],
    obstacle: ({ hearing, links, radios }) =>
      links.length || radios
        ? hearing.model !== 'path-loss' && 'it needs propagation by path loss'
        : 'the plan has no links',
    span({ hearing }) {
      const usual = (hearing.model === 'path-loss' ? hearing[key] : undefined) ?? PATH_LOSS_DEFAULTS[key];
      return { from: usual - below, to: usual + above };
    },
    apply(given, value, selection) {
      // A radio's own value would hide its node's.
      const stating =
        given.radios?.filter((radio) => radio[key] !== undefined && selection.has('node', radio.node)) ?? [];
      const plan = updateRecords(
        given,
        'radio',
        stating.map(({ id }) => id),
        () => ({ [key]: undefined }),
      );
      if (!selection.isEverything)
        return updateRecords(plan, 'node', selection.ids(plan, 'node'), () => ({ [key]: value }));
      const own = plan.nodes.filter((node) => node[key] !== undefined).map(({ id }) => id);
      const cleared = updateRecords(plan, 'node', own, () => ({ [key]: undefined }));
      return updateSettings(cleared, { hearing: { ...plan.hearing, [key]: value } });
    },
  };
}

function linkRadio(key: 'rateMbps' | 'mcs' | 'payloadBytes' | 'aggregateFrames', usual: Span): PlanInput {
  const formField = (plan: Plan, selection: Selection): FormField | undefined =>
    radioForm(mergeRadio(plan.radio, selection.records(plan, 'link')[0].radio), plan.hearing).find(
      (each) => each.key === key,
    );
  return {
    field: renamed(key, radioSchema.shape[key]),
    kinds: ['link'],
    obstacle: (plan, selection) =>
      lacks('link')(plan, selection) || (!formField(plan, selection) && 'this radio standard has no such setting'),
    span(plan, selection) {
      const options = formField(plan, selection)?.options;
      return options ? { values: options.map(({ value }) => Number(value)) } : usual;
    },
    apply(plan, value, selection) {
      if (!selection.isEverything) return setLinkRadio(plan, selection.ids(plan, 'link'), key, value);
      const changed = setPlanRadio(plan, key, value);
      const withOwnRadio = changed.links.filter(({ radio }) => radio).map(({ id }) => id);
      return setLinkRadio(changed, withOwnRadio, key, value);
    },
  };
}

function position(key: 'x' | 'y', label: string): PlanInput {
  const present = (plan: Plan, { items }: Selection): number => getRecord(plan, 'node', items?.[0].id ?? '')[key];
  return {
    field: renamed(
      key,
      field(coordinate, { label, unit: 'm', help: 'Of the first selected node. The others move with it.' }),
    ),
    kinds: ['node'],
    needsSelection: true,
    obstacle: lacks('node'),
    span(plan, selection) {
      const reach = plan.hearing.model === 'range' ? Math.min(plan.hearing.rangeM, 1e6) || 100 : 100;
      return { from: Math.round(present(plan, selection) - reach), to: Math.round(present(plan, selection) + reach) };
    },
    apply: (plan, value, selection) =>
      moveItemsBy(plan, selection.items ?? [], { x: 0, y: 0, [key]: value - present(plan, selection) }),
  };
}

function userField(key: 'users' | 'downMbps' | 'upMbps', label: string): PlanInput {
  const described = renamed(key, key === 'users' ? field(count(0, 1e6), { label }) : userAreaSchema.shape[key], label);
  const input = recordField('userArea', key, described, (area) => area[key] ?? 0);
  return { ...input, goalSpan: { from: 0, to: key === 'users' ? 2000 : 100 } };
}

const { shape: cell } = cellSchema;
const { shape: group } = groupSchema;

export const PLAN_INPUTS: readonly PlanInput[] = [
  growth,
  userField('users', 'Users in each area'),
  userField('downMbps', 'Download of each user'),
  userField('upMbps', 'Upload of each user'),
  accessPointWidth,
  {
    ...recordField('cell', 'channels', renamed('channels', cell.channels, 'Cell channels'), ({ channels }) => channels),
    apply: (plan, value, selection) =>
      updateRecords(plan, 'cell', selection.ids(plan, 'cell'), (each) => ({ channels: fitted(plan, each, value) })),
  },
  ...CELL_INPUTS,
  recordField('cell', 'offeredErlangs', renamed('offeredErlangs', cell.offeredErlangs), (each) => each.offeredErlangs),
  {
    ...recordField(
      'cell',
      'radiusM',
      renamed('radiusM', cell.radiusM, 'Cell radius'),
      ({ radiusM }) => radiusM ?? CELL_DEFAULTS.radiusM,
    ),
    obstacle: (plan, selection) =>
      lacks('cell')(plan, selection) || (!plan.areas.length && 'a radius matters only with a demand area'),
  },
  {
    ...recordField(
      'backhaul',
      'channels',
      renamed('backhaulChannels', backhaulSchema.shape.channels, 'Backhaul channels'),
      ({ channels }) => channels,
    ),
    apply: (plan, value, selection) =>
      updateRecords(plan, 'backhaul', selection.ids(plan, 'backhaul'), ({ channelStep = 1 }) => ({
        channels: value - (value % channelStep),
      })),
  },
  linkRadio('payloadBytes', { from: 100, to: 2300 }),
  linkRadio('rateMbps', { from: 0.1, to: 100, scale: 'log' }),
  linkRadio('mcs', { from: 0, to: 7 }),
  linkRadio('aggregateFrames', { from: 1, to: 64 }),
  recordField('link', 'offeredMbps', renamed('offeredMbps', linkSchema.shape.offeredMbps, 'Link load'), {
    from: 1,
    to: 21,
  }),
  recordField('link', 'accessIntensity', renamed('accessIntensity', linkSchema.shape.accessIntensity), {
    from: 0.1,
    to: 100,
    scale: 'log',
  }),
  rangeM,
  nodeRadio('txPowerDbm', 15, 5),
  nodeRadio('carrierSenseDbm', 10, 20),
  nodeRadio('antennaGainDbi', 0, 10),
  recordField('group', 'dataChannels', renamed('dataChannels', group.dataChannels), (each) =>
    Math.max(2, withGroupDefaults(each).dataChannels),
  ),
  recordField('group', 'attemptProbability', renamed('attemptProbability', group.attemptProbability), {
    from: 0.01,
    to: 0.21,
  }),
  recordField(
    'group',
    'offeredMbps',
    renamed('groupMbps', group.offeredMbps, 'Group load'),
    (each) => each.offeredMbps ?? withGroupDefaults(each).rateMbps,
  ),
  position('x', 'Position east'),
  position('y', 'Position north'),
];
