/** The inputs of a study that keep to a cell's carriers, or follow its growth. */
import * as z from 'zod';
import { count, describeField, field, type FieldDescription } from '../../input/fields';
import { rangeOf } from '../../numeric/range';
import { activePlan } from '../../plan/active';
import { CellSizes, mergeCarriers } from '../../plan/carriers';
import { growthPerYear, MAX_CELL_CHANNELS, MAX_HORIZON_YEARS, type PlanCell } from '../../plan/cell-schema';
import { updateRecords, updateSettings } from '../../plan/edits';
import type { Plan } from '../../plan/schema';
import { spreadAreas } from '../cells/areas';
import { horizonOf, statesGrowth } from '../cells/growth';
import { hasPlaceholderTraffic, ownErlangsOf } from '../cells/placeholder';
import type { PlanInput } from './plan-input';

const described = (key: string, schema: z.ZodType): FieldDescription => ({
  ...describeField(key, schema),
  required: true,
});
const lacksCells: PlanInput['obstacle'] = (plan, selection) =>
  !selection.records(plan, 'cell').length && 'the plan has no cells';

function sizesOf(plan: Plan, { channels, carriers: own }: PlanCell): CellSizes | null {
  const carriers = mergeCarriers(plan.carriers, own);
  return carriers ? new CellSizes({ channels, carriers }) : null;
}

/** The whole carriers that fit into this many channels, so that a goal seek ends on a size that can be built. */
export function fitted(plan: Plan, cell: PlanCell, channels: number): number {
  const sizes = sizesOf(plan, cell);
  if (!sizes) return Math.min(MAX_CELL_CHANNELS, Math.max(0, channels));
  return Math.max(sizes.min, Math.min(sizes.max, sizes.below(Math.max(0, channels) + 1)));
}

const addedChannels: PlanInput = {
  field: described(
    'addedChannels',
    field(count(-MAX_CELL_CHANNELS, MAX_CELL_CHANNELS), {
      label: 'Channels added',
      help: 'To each cell. A cell with carriers takes only whole ones.',
    }),
  ),
  kinds: ['cell'],
  obstacle: lacksCells,
  span: () => ({ from: 0, to: 10 }),
  goalSpan: { from: 0, to: 256 },
  isRelative: true,
  apply: (plan, value, selection) =>
    updateRecords(plan, 'cell', selection.ids(plan, 'cell'), (cell) => ({
      channels: Math.max(value < 0 ? 0 : cell.channels, value && fitted(plan, cell, cell.channels + value)),
    })),
};

const addedCarriers: PlanInput = {
  field: described(
    'addedCarriers',
    field(count(0, 10_000), { label: 'Carriers added', help: 'To each cell, up to its most.' }),
  ),
  kinds: ['cell'],
  obstacle: (plan, selection) =>
    !selection.records(plan, 'cell').some((cell) => sizesOf(plan, cell)) && 'no cell has carriers',
  span: () => ({ from: 0, to: 4 }),
  goalSpan: { from: 0, to: 32 },
  isRelative: true,
  apply: (plan, value, selection) =>
    updateRecords(plan, 'cell', value ? selection.ids(plan, 'cell') : [], (cell) => {
      const sizes = sizesOf(plan, cell) ?? new CellSizes(cell);
      const wanted = sizes.atLeast(sizes.channelsOf(sizes.carriersIn(cell.channels) + value));
      return { channels: Math.max(cell.channels, Math.min(sizes.max, wanted)) };
    }),
};

const growthRate: PlanInput = {
  field: described('growthPerYear', growthPerYear.unwrap()),
  kinds: ['cell'],
  obstacle: lacksCells,
  span: () => ({ from: 0.05, to: 0.45 }),
  apply(plan, value, selection) {
    const { isEverything } = selection;
    const changed = updateRecords(plan, 'cell', selection.ids(plan, 'cell'), () => ({
      growthPerYear: isEverything ? undefined : value,
    }));
    return isEverything ? updateSettings(changed, { growthPerYear: value }) : changed;
  },
};

/** Areas grow like the slowest cell. What a faster cell takes from them beyond that becomes its own traffic. */
function yearsAhead(plan: Plan, years: number): Plan {
  const active = activePlan(plan);
  if (!years || !active.cells.length) return plan;
  const factorOf = (cell: PlanCell): number => (1 + (cell.growthPerYear ?? plan.growthPerYear ?? 0)) ** years;
  const [least] = rangeOf(active.cells.map(factorOf));
  const { erlangsByCell } = spreadAreas(active);
  const loads = new Map<string, number>();
  active.cells.forEach((cell, index) => {
    const [fromAreas, factor] = [erlangsByCell[index], factorOf(cell)];
    if (!hasPlaceholderTraffic(cell, fromAreas))
      loads.set(cell.id, ownErlangsOf(cell, fromAreas) * factor + fromAreas * (factor - least));
  });
  const areas = plan.areas.map((area) => ({
    ...area,
    ...(area.users && { users: area.users * least }),
    ...(area.erlangsPerKm2 && { erlangsPerKm2: area.erlangsPerKm2 * least }),
    ...(area.busyHourErlangs && { busyHourErlangs: area.busyHourErlangs * least }),
  }));
  const cells = plan.cells.map((cell) => {
    const offeredErlangs = loads.get(cell.id);
    if (offeredErlangs === undefined) return cell;
    const { assumed = [], ...rest } = cell;
    const left = assumed.filter((key) => key !== 'offeredErlangs');
    return { ...rest, offeredErlangs, ...(left.length && { assumed: left }) };
  });
  return { ...plan, areas, cells };
}

const years: PlanInput = {
  field: described(
    'years',
    field(z.number().min(0).max(MAX_HORIZON_YEARS), {
      label: 'Years ahead',
      help: "Grows each cell's traffic at its rate.",
    }),
  ),
  kinds: [],
  obstacle: (plan) => !statesGrowth(plan) && 'no cell has a growth a year',
  span: (plan) => ({ from: 0, to: horizonOf(plan) }),
  goalSpan: { from: 0, to: 16 },
  isRelative: true,
  apply: yearsAhead,
};

export const CELL_INPUTS = [addedChannels, addedCarriers, years, growthRate];
