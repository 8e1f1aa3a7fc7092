import { sum } from '../../../numeric/distribution';
import { MAX_CELL_CHANNELS } from '../../../plan/cell-schema';
import { updateRecords } from '../../../plan/edits';
import { byId, getRecord, labelFor } from '../../../plan/records';
import type { Plan } from '../../../plan/schema';
import { isOverTarget } from '../../cells/evaluate-cell';
import type { CellAnalysis, CellResult } from '../../results';
import type { Figures, Measure, Outcome, ProposedItem } from '../proposal';
import { namesOf } from '../scope';
import { lostErlangs } from './pools';

const CHANNELS: Measure = { key: 'channels', label: 'Channels', digits: String(MAX_CELL_CHANNELS).length };
const MEASURES: Outcome['measures'] = {
  totals: [
    CHANNELS,
    { key: 'worstBlocking', label: 'Worst blocking', unit: '%', higherIsBetter: false },
    { key: 'lostErlangs', label: 'Lost traffic', unit: 'Erl', higherIsBetter: false },
    { key: 'overTarget', label: 'Cells over target', higherIsBetter: false },
  ],
  items: [
    { key: 'offeredErlangs', label: 'Traffic', unit: 'Erl' },
    { key: 'targetBlocking', label: 'Target', unit: '%' },
    CHANNELS,
    { key: 'blocking', label: 'Blocking', unit: '%' },
  ],
};

interface Change {
  given: Plan;
  plan: Plan;
  scope: ReadonlySet<string>;
  before: CellAnalysis;
  after: CellAnalysis;
}

export function withChannels(plan: Plan, sizes: ReadonlyMap<string, number>): Plan {
  return updateRecords(plan, 'cell', [...sizes.keys()], ({ id }) => ({ channels: sizes.get(id) }));
}

function totalsOf(cells: CellResult[]): Figures {
  return {
    channels: sum(cells.map(({ channels }) => channels)),
    worstBlocking: cells.reduce((worst, { blocking }) => Math.max(worst, blocking), 0),
    lostErlangs: sum(cells.map((cell) => lostErlangs(cell, cell.blocking, cell.carriedErlangs))),
    overTarget: cells.filter(isOverTarget).length,
  };
}

/** Before and after, for the cells in the scope and their backhauls. */
export function cellFigures(
  change: Change,
): Pick<Outcome, 'before' | 'after' | 'items' | 'measures' | 'baselines' | 'warnings'> {
  const { given, plan, scope, before, after } = change;
  const inScope = ({ cells }: CellAnalysis): CellResult[] => cells.filter(({ id }) => scope.has(id));
  const backhauls = new Set([...scope].map((id) => getRecord(plan, 'cell', id).backhaul));
  const itemsOf = (kind: 'cell' | 'backhaul', ids: ReadonlySet<string | undefined>): ProposedItem[] =>
    after[`${kind}s`].flatMap(({ id, offeredErlangs, targetBlocking, channels, blocking }, index) => {
      if (!ids.has(id)) return [];
      const earlier = before[`${kind}s`][index];
      return {
        kind,
        id,
        name: labelFor(given, kind, id),
        changed: channels !== earlier.channels,
        before: { channels: earlier.channels, blocking: earlier.blocking },
        after: { offeredErlangs, targetBlocking: kind === 'cell' ? targetBlocking : null, channels, blocking },
      };
    });
  const wereFine = byId(before.cells.filter((cell) => !isOverTarget(cell)));
  const harmed = after.cells
    .filter((cell) => !scope.has(cell.id) && isOverTarget(cell) && wereFine.has(cell.id))
    .map(({ id }) => id);
  return {
    before: totalsOf(inScope(before)),
    after: totalsOf(inScope(after)),
    items: [...itemsOf('cell', scope), ...itemsOf('backhaul', backhauls)],
    measures: MEASURES,
    baselines: [],
    warnings: harmed.length
      ? [
          `More calls reach a shared backhaul${plan.overflow ? ' or overflow' : ''}, which puts ${namesOf(plan, 'cell', harmed)} over target, outside the selection.`,
        ]
      : [],
  };
}
