import { unlessInputError } from '../../input/input-error';
import { sum } from '../../numeric/distribution';
import { diffPlans, isEmptyDiff, type PlanDiff } from '../../plan/diff';
import { parsePlan } from '../../plan/parse';
import { byId } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import type { EvaluatedPlan } from '../compare';
import { sufferersOf } from '../compare-findings';
import { evaluateQuietly } from '../evaluate';
import type { LinkOptions } from '../links/analyze-links';
import type { Evaluation, Finding, FindingKind, Progress } from '../results';
import { loadOf } from '../verdict/judge';
import type { Candidate, RemedyOptions } from './candidate';
import { effectOf, type Effect } from './effect';
import { PROPOSERS } from './proposers';

export interface Remedy extends Effect {
  label: string;
  diff: PlanDiff;
  /** Whether the finding is gone afterwards. If not, the change only eases it. */
  cures: boolean;
}

/** Each costs a simulation. */
const MAX_CONFIRMATIONS = 4;
const BROKEN_RULES: FindingKind[] = ['illegal-channel', 'over-power-limit', 'indoor-only-channel'];

/** How well the items that the finding is about are served; higher is better. */
function serviceLevel(
  { links, cells, areas, demands, totals, userAreas, radios }: Evaluation,
  { kind, subjectKind, subjects }: Finding,
): number {
  if (kind === 'unmet-load' || kind === 'overloaded-radio') return totals.deliveredMbps - totals.offeredMbps;
  const [id] = subjects;
  if (kind === 'coverage-gap') return (byId(userAreas).get(id)?.coveredShare ?? 0) - 1;
  if (kind === 'busy-channel') return -(byId(radios).get(id)?.utilization ?? 0);
  if (subjectKind === 'link') return byId(links).get(id)?.throughputMbps ?? 0;
  if (subjectKind === 'cell') return -(byId(cells).get(id)?.blocking ?? 0);
  if (subjectKind === 'area') return -(byId(areas).get(id)?.uncoveredErlangs ?? 0);
  const named = new Set(subjects);
  return sum(
    demands
      .filter((demand) => demand.source === subjectKind && named.has(demand.id))
      .map(({ throughputMbps }) => throughputMbps),
  );
}

const countUnmet = ({ verdict }: Evaluation): number => sum(verdict.loads.map(({ unmet }) => unmet));

function isCured({ findings, verdict }: Evaluation, finding: Finding): boolean {
  const sufferers = new Set(sufferersOf(finding));
  // Under routed traffic this kind names a bottleneck, which is gone only if it has not just moved.
  if (
    finding.kind === 'unmet-load' &&
    !sufferersOf(finding).some((id) => loadOf(verdict, { kind: finding.subjectKind, id }))
  )
    return verdict.status === 'met';
  if (finding.kind === 'unmet-load')
    return [...sufferers].every((id) => loadOf(verdict, { kind: finding.subjectKind, id })?.status === 'met');
  const watched =
    finding.subjectKind === 'node' || finding.kind === 'growth-over-target' || BROKEN_RULES.includes(finding.kind)
      ? sufferers
      : new Set(finding.subjects.slice(0, 1));
  return !findings.some(({ kind, subjects }) => kind === finding.kind && subjects.some((id) => watched.has(id)));
}

const countOutOfRange = ({ links }: Evaluation): number => links.filter(({ aloneMbps }) => !aloneMbps).length;

const countIllegal = ({ findings }: Evaluation): number =>
  sum(
    findings.map(({ kind, severity, subjects }) =>
      BROKEN_RULES.includes(kind) && severity === 'error' ? subjects.length : 0,
    ),
  );

/**
 * Tries changes by evaluating them. It takes the first that cures the finding and leaves no more loads unmet; failing
 * that, one that cures it; failing that, the one that helps most. None may break more of the region's rules,
 * or mend one link by putting another out of range.
 */
export function* proposeRemedy(
  plan: Plan,
  finding: Finding,
  { mayMoveNodes, lever, ...options }: LinkOptions & RemedyOptions = {},
): Generator<Progress<never>, Remedy | null> {
  const before: EvaluatedPlan = { plan, evaluation: yield* evaluateQuietly(plan, options) };
  const proposed = PROPOSERS[finding.kind]?.(before, finding.subjects, finding, { mayMoveNodes }) ?? [];
  const candidates = proposed.filter((candidate) => !lever || candidate.lever === lever);
  // Simulating every trial would take long, so the model sifts them, and only a cure is confirmed.
  const [quickly, fully] = [
    { ...options, headroom: false, refine: false },
    { ...options, headroom: false },
  ];
  let confirmations = 0;
  const isRefined =
    options.refine !== false && plan.hearing.model === 'path-loss' && plan.hearing.interference === 'sinr';
  function* isConfirmed(candidate: Candidate): Generator<Progress<never>, boolean> {
    if (!isRefined) return true;
    return ++confirmations <= MAX_CONFIRMATIONS && isCured(yield* evaluateQuietly(candidate.plan, fully), finding);
  }
  const baseline = isRefined ? yield* evaluateQuietly(plan, quickly) : before.evaluation;
  let [cure, relief]: (Candidate | undefined)[] = [];
  let bestLevel = serviceLevel(baseline, finding);
  for (const [index, candidate] of candidates.entries()) {
    yield { fraction: index / candidates.length, stage: 'Trying remedies' };
    if (isEmptyDiff(diffPlans(plan, candidate.plan)) || !unlessInputError(() => parsePlan(candidate.plan))) continue;
    const evaluation = yield* evaluateQuietly(candidate.plan, quickly);
    if (countIllegal(evaluation) > countIllegal(before.evaluation)) continue;
    if (candidate.lever && countOutOfRange(evaluation) > countOutOfRange(before.evaluation)) continue;
    const isHarmless = countUnmet(evaluation) <= countUnmet(baseline);
    if (isCured(evaluation, finding) && (isHarmless || !cure) && (yield* isConfirmed(candidate))) {
      cure = candidate;
      if (isHarmless) break;
    }
    const after = serviceLevel(evaluation, finding);
    if (after > bestLevel + 0.01 * Math.abs(bestLevel)) [relief, bestLevel] = [candidate, after];
  }
  const chosen = cure ?? relief;
  if (!chosen) return null;
  const effect = yield* effectOf(before, chosen.plan, options);
  return {
    label: chosen.label,
    diff: diffPlans(plan, chosen.plan),
    cures: cure !== undefined,
    ...effect,
    newFindings: effect.newFindings.filter(({ kind }) => cure !== undefined || kind !== finding.kind),
  };
}
