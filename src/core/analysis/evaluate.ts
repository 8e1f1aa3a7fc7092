import { sum } from '../numeric/distribution';
import { runToEnd } from '../numeric/steps';
import type { Plan } from '../plan/schema';
import { CELL_ASSUMPTION, cellFindings, evaluateCell } from './cells';
import { evaluateGroup, GROUP_ASSUMPTION, groupFindings } from './groups';
import { analyzeLinks, type LinkOptions } from './links/analyze-links';
import type { CellResult, Evaluation, Finding, GroupResult, LinkAnalysis, Progress } from './results';

const SEVERITY_ORDER: Record<Finding['severity'], number> = { error: 0, warning: 1, note: 2 };

/** Records are immutable, so one that an edit left alone keeps its result. */
function oncePerRecord<Item extends object, Result>(solve: (record: Item) => Result): (record: Item) => Result {
  const known = new WeakMap<Item, Result>();
  return (record) => {
    const result = known.get(record) ?? solve(record);
    known.set(record, result);
    return result;
  };
}
const cellResult = oncePerRecord(evaluateCell);
const groupResult = oncePerRecord(evaluateGroup);

function jainIndex(shares: number[]): number | null {
  const squares = sum(shares.map((share) => share ** 2));
  return squares > 0 ? Math.min(1, sum(shares) ** 2 / (shares.length * squares)) : null;
}

function combine(plan: Plan, analysis: LinkAnalysis, cells: CellResult[], groups: GroupResult[]): Evaluation {
  const saturated = analysis.links.filter((_, index) => plan.links[index].offeredMbps === undefined);
  const findings = [
    ...cells.flatMap((result, index) => cellFindings(plan.cells[index], result)),
    ...analysis.findings,
    ...groups.flatMap((result, index) => groupFindings(plan.groups[index], result)),
  ];
  return {
    links: analysis.links,
    cells,
    groups,
    productForm: analysis.productForm,
    findings: findings.sort((a, b) => SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity]),
    totals: {
      throughputMbps: sum([...analysis.links, ...groups].map(({ throughputMbps }) => throughputMbps ?? 0)),
      worstBlocking: cells.length ? cells.reduce((worst, { blocking }) => Math.max(worst, blocking), 0) : null,
      fairness: jainIndex(saturated.map(({ throughputMbps }) => throughputMbps)),
    },
    assumptions: [
      ...(plan.links.length ? analysis.assumptions : []),
      ...(cells.length ? [CELL_ASSUMPTION] : []),
      ...(groups.length ? [GROUP_ASSUMPTION] : []),
    ],
  };
}

/** `evaluate` in steps, for callers that show progress or may cancel. */
export function* evaluateInSteps(plan: Plan, options?: LinkOptions): Generator<Progress<Evaluation>, Evaluation> {
  const cells = plan.cells.map(cellResult);
  const groups = plan.groups.map(groupResult);
  const steps = analyzeLinks(plan, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return combine(plan, step.value, cells, groups);
    const { partial, ...progress } = step.value;
    yield partial ? { ...progress, partial: combine(plan, partial, cells, groups) } : progress;
  }
}

/** Every result of a valid plan: link airtime and Mbit/s, product form, cell blocking, group capacity and findings. */
export function evaluate(plan: Plan, options?: LinkOptions): Evaluation {
  return runToEnd(evaluateInSteps(plan, options));
}
