import { InputError, locateErrors } from '../../input/input-error';
import { CELL_DEFAULTS, type PlanCell } from '../../plan/cell-schema';
import { labelOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { formatNumber, plural, withNoun } from '../../text/format';
import type { CellAnalysis, CellResult, Finding } from '../results';
import { AREA_ASSUMPTION, areaFindings, spreadAreas } from './areas';
import { BACKHAUL_ASSUMPTION, backhaulFindings, evaluateBackhaul } from './backhaul';
import { cellBudget, cellAssumptions, cellFindings, evaluateCell } from './evaluate-cell';
import { ownErlangsOf } from './placeholder';
import type { CompleteCell } from './traffic-models';

const MAX_ERLANGS = 2e6;

const placeOf = ({ id }: PlanCell): string => `cell ${JSON.stringify(id)}`;

function withAreaTraffic(cell: PlanCell, areaErlangs: number): CompleteCell {
  const offeredErlangs = ownErlangsOf(cell, areaErlangs) + areaErlangs;
  if (offeredErlangs > MAX_ERLANGS)
    throw new InputError(
      placeOf(cell),
      `its demand areas offer it ${formatNumber(offeredErlangs)} Erl, over the limit of ${formatNumber(MAX_ERLANGS)}`,
    );
  return {
    ...CELL_DEFAULTS,
    ...cell,
    offeredErlangs,
    ...(hasTooFewCallers(cell, offeredErlangs) && { model: 'erlang-b' }),
  };
}

/** Demand areas can offer a cell more traffic than its callers could make. */
function hasTooFewCallers({ model, sources = 0 }: PlanCell, offeredErlangs: number): boolean {
  return model === 'engset' && offeredErlangs >= sources;
}

function callerFindings(cell: PlanCell, { offeredErlangs }: CellResult): Finding[] {
  if (!hasTooFewCallers(cell, offeredErlangs)) return [];
  return [
    {
      kind: 'too-few-callers',
      severity: 'warning',
      subjectKind: 'cell',
      subjects: [cell.id],
      message: `${withNoun('Cell', labelOf(cell))} is evaluated with Erlang B, not Engset.`,
      cause: `With its demand areas it is offered ${formatNumber(offeredErlangs)} Erl, more than ${plural(cell.sources ?? 0, 'caller')} can make.`,
      remedy: 'Enter the number of users that it serves as its callers.',
    },
  ];
}

/** Call traffic from demand areas, through cells, to backhauls. */
export function analyzeCells(plan: Plan): CellAnalysis {
  const { areas, erlangsByCell } = spreadAreas(plan);
  const loaded = plan.cells.map((cell, index) => withAreaTraffic(cell, erlangsByCell[index]));
  const budget = cellBudget();
  const members = new Map<string | undefined, CompleteCell[]>(plan.backhauls.map(({ id }) => [id, []]));
  for (const cell of loaded) members.get(cell.backhaul)?.push(cell);
  const pools = plan.backhauls.map((backhaul) =>
    locateErrors(`backhaul ${JSON.stringify(backhaul.id)}`, () =>
      evaluateBackhaul(backhaul, members.get(backhaul.id) ?? [], budget),
    ),
  );
  const behindBackhaul = new Map(pools.flatMap((pool) => pool.cells.map((cell) => [cell.id, cell])));
  const cells = loaded.map((cell, index) => ({
    ...(behindBackhaul.get(cell.id) ?? locateErrors(placeOf(cell), () => evaluateCell(cell, budget))),
    areaErlangs: erlangsByCell[index],
  }));
  return {
    cells,
    areas,
    backhauls: pools.map(({ result }) => result),
    findings: [
      ...pools.flatMap((pool, index) => backhaulFindings(plan.backhauls[index], pool.result, pool.cells)),
      ...cells.flatMap((result, index) =>
        locateErrors(placeOf(loaded[index]), () => cellFindings(loaded[index], result, budget)),
      ),
      ...cells.flatMap((result, index) => callerFindings(plan.cells[index], result)),
      ...areas.flatMap((result, index) => areaFindings(plan, plan.areas[index], result)),
    ],
    assumptions: [
      ...cellAssumptions(cells),
      ...(areas.length ? [AREA_ASSUMPTION] : []),
      ...(behindBackhaul.size ? [BACKHAUL_ASSUMPTION] : []),
    ],
  };
}
