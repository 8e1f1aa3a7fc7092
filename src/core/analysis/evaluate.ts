import { mapSteps, runToEnd } from '../numeric/steps';
import { activePlan } from '../plan/active';
import { isCellsOnly } from '../plan/cells-only';
import type { Plan } from '../plan/schema';
import { assumedValuesNote } from './assumed-values';
import { evaluateCalculations } from './calculations';
import { solveCells } from './cells/analyze-cells';
import { analyzeDemands } from './demands/analyze-demands';
import { isRouted } from './demands/list-demands';
import { analyzeRouted, type RoutedAnalysis, type RoutedOptions } from './demands/routed/analyze-routed';
import { channelRange, channelRangeNote, withGuessesAsNotes } from './demands/routed/guesses';
import { analyzeGroups, groupAssumptions } from './groups/evaluate-group';
import { reducedEffortOf } from './reduced-effort';
import { analyzeLinks, createLinkCache } from './links/analyze-links';
import { regulatoryAssumptions, regulatoryFindings } from './regulatory-findings';
import type {
  CellAnalysis,
  DemandAnalysis,
  Evaluation,
  Finding,
  LinkAnalysis,
  Progress,
  UserAnalysis,
} from './results';
import { totalsOf } from './totals';
import { analysisOf, analyzeUsers, withGrowth, withoutUsersLinks } from './users/analyze-users';
import { searchLinkHeadroomAmongUsers } from './users/growth';
import type { UserSolution } from './users/solve-users';
import { judge } from './verdict/judge';
import { searchLinkHeadroom } from './verdict/link-headroom';
import type { Headroom } from './verdict/types';

export interface EvaluateOptions extends RoutedOptions {
  /** False skips the searches for the headroom of links and users, which solve the plan several times more. */
  headroom?: boolean;
  /** True gives a slow plan of users a partial result after each round. */
  draftUsers?: boolean;
}

const SEVERITY_ORDER: Record<Finding['severity'], number> = { error: 0, warning: 1, note: 2 };

/** All that does not follow from the links' contention. It is worked out once, and goes with each partial result. */
interface Rest {
  calls: CellAnalysis;
  routed: DemandAnalysis;
  shared: ReturnType<typeof analyzeGroups>;
  calculations: Evaluation['calculations'];
  regulatory: Finding[];
  users: UserAnalysis;
}

function combine(
  plan: Plan,
  withUsers: LinkAnalysis,
  { calls, routed, shared, calculations, regulatory, users }: Rest,
  linkHeadroom?: Headroom | null,
): Evaluation {
  const analysis = withoutUsersLinks(withUsers, users);
  const { userAreas } = users;
  const { cells, areas, backhauls } = calls;
  const { groups } = shared;
  const findings = [
    ...users.findings,
    ...calls.findings,
    ...routed.findings,
    ...analysis.findings,
    ...shared.findings,
    ...regulatory,
  ];
  const verdict = judge(plan, {
    links: analysis.links,
    demands: routed.demands,
    groups,
    cells,
    areas,
    userAreas,
    findings,
    linkHeadroom,
  });
  return {
    links: analysis.links,
    radios: analysis.radios,
    userAreas,
    cells,
    groups,
    areas,
    backhauls,
    demands: routed.demands,
    trunks: routed.trunks,
    calculations,
    productForm: analysis.productForm,
    findings: findings.sort((a, b) => SEVERITY_ORDER[a.severity] - SEVERITY_ORDER[b.severity]),
    verdict,
    totals: totalsOf({ links: analysis.links, userAreas, groups, cells }, verdict),
    reducedEffort: reducedEffortOf(analysis.links, routed.shortcut),
    assumptions: [
      ...assumedValuesNote(plan, cells),
      ...(plan.links.length ? analysis.assumptions : []),
      ...users.assumptions,
      ...regulatoryAssumptions(plan),
      ...routed.assumptions,
      ...calls.assumptions,
      ...groupAssumptions(groups),
    ],
  };
}

function* evaluateWith(
  plan: Plan,
  calls: CellAnalysis,
  settings: EvaluateOptions,
): Generator<Progress<Evaluation>, Evaluation> {
  const options = { ...settings, cache: settings.cache ?? createLinkCache() };
  const unrouted = {
    calls,
    shared: analyzeGroups(plan.groups),
    calculations: evaluateCalculations(plan.calculations),
    regulatory: regulatoryFindings(plan),
  };
  if (isRouted(plan)) {
    const whole = ({ links, demands, users, headroom }: RoutedAnalysis): Evaluation =>
      combine(
        plan,
        withGuessesAsNotes(plan, links),
        { ...unrouted, users, routed: withGuessesAsNotes(plan, demands) },
        headroom,
      );
    const evaluation = whole(
      yield* mapSteps(analyzeRouted(plan, options), ({ partial, ...progress }) =>
        partial ? { ...progress, partial: whole(partial) } : progress,
      ),
    );
    const range = options.headroom === false ? undefined : yield* channelRange(plan, evaluation.demands, options);
    const assumptions = [...channelRangeNote(range), ...evaluation.assumptions];
    return range ? { ...evaluation, assumptions, channelRange: range } : evaluation;
  }
  const routed = analyzeDemands(plan);
  const drafts: UserSolution[] = [];
  const onDraft = options.draftUsers && !plan.links.length ? (draft: UserSolution) => drafts.push(draft) : undefined;
  const showingDraft = (progress: Progress<never>): Progress<Evaluation> => {
    const draft = drafts.pop();
    if (!draft) return progress;
    const noLinks = runToEnd(analyzeLinks(plan, options));
    return { ...progress, partial: combine(plan, noLinks, { ...unrouted, routed, users: analysisOf(draft) }) };
  };
  const { solution, ...users } = yield* mapSteps(analyzeUsers(plan, { ...options, onDraft }), showingDraft);
  const rest: Rest = { ...unrouted, users, routed };
  const withUsers = solution && plan.links.length ? solution.plan : plan;
  const analysis = yield* mapSteps(
    analyzeLinks(withUsers, withUsers === plan ? options : { ...options, refine: false }),
    ({ partial, ...progress }) => (partial ? { ...progress, partial: combine(plan, partial, rest) } : progress),
  );
  if (options.headroom === false) return combine(plan, analysis, rest);

  // Should the search take long enough to pause, the numbers need not wait for it.
  const showingNumbers = (progress: Progress<never>, pauses: number): Progress<Evaluation> =>
    pauses || options.partials === false ? progress : { ...progress, partial: combine(plan, analysis, rest) };
  if (solution) rest.users = yield* mapSteps(withGrowth(users, solution, options), showingNumbers);
  const search = solution
    ? searchLinkHeadroomAmongUsers(solution, analysis.links.slice(0, plan.links.length), options)
    : searchLinkHeadroom(plan, analysis.links, options);
  const headroom = yield* mapSteps(search, showingNumbers);
  return combine(plan, analysis, rest, headroom);
}

/** The search for the headroom of many cells that depend on each other must not hold up a drag. */
function* analyzeCalls(plan: Plan, options: EvaluateOptions): Generator<Progress<Evaluation>, CellAnalysis> {
  const cells = solveCells(plan);
  if (cells.isSlow && options.headroom === false) return cells.roughly();
  const progress = { fraction: 0.5, stage: 'Growing the traffic' };
  if (cells.isSlow && isCellsOnly(plan))
    yield { ...progress, isAnswered: true, partial: yield* evaluateWith(plan, cells.roughly(), options) };
  return yield* mapSteps(cells.fully(), () => progress);
}

/** `evaluate` in steps, for callers that show progress or may cancel. */
export function* evaluateInSteps(
  given: Plan,
  settings: EvaluateOptions = {},
): Generator<Progress<Evaluation>, Evaluation> {
  const plan = activePlan(given);
  return yield* evaluateWith(plan, yield* analyzeCalls(plan, settings), settings);
}

/** An evaluation as part of other long work, which has a result and a progress of its own. */
export function evaluateQuietly(plan: Plan, options?: EvaluateOptions): Generator<Progress<never>, Evaluation> {
  return mapSteps(evaluateInSteps(plan, { ...options, partials: false }), ({ stage }) => ({ fraction: 0, stage }));
}

/** Every result of a valid plan: link airtime and Mbit/s, product form, cell blocking, group capacity and findings. */
export function evaluate(plan: Plan, options?: EvaluateOptions): Evaluation {
  return runToEnd(evaluateInSteps(plan, { ...options, partials: false }));
}
