import { calibrateInSteps } from '../../src/core/analysis/calibration/calibrate';
import { growthSchedule } from '../../src/core/analysis/cells/schedule';
import { crossCheck, type CrossCheckOptions } from '../../src/core/analysis/cross-check';
import { evaluateQuietly } from '../../src/core/analysis/evaluate';
import { LiveEvaluator } from '../../src/core/analysis/first-answer/live-evaluator';
import { compareAccess } from '../../src/core/analysis/groups/evaluate-group';
import { createLinkCache } from '../../src/core/analysis/links/analyze-links';
import { linkRelations } from '../../src/core/analysis/links/relations';
import { checkModel } from '../../src/core/analysis/model-check';
import { optimize } from '../../src/core/analysis/optimize/optimize';
import { refusalInWords } from '../../src/core/analysis/present/model-sheet';
import type { RemedyOptions } from '../../src/core/analysis/remedies/candidate';
import { effectOf } from '../../src/core/analysis/remedies/effect';
import { proposeRemedy } from '../../src/core/analysis/remedies/propose-remedy';
import { leversFor } from '../../src/core/analysis/remedies/proposers';
import type { Finding } from '../../src/core/analysis/results';
import { conflictGraph } from '../../src/core/analysis/conflict-graph';
import { activePlan } from '../../src/core/plan/active';
import { InputError } from '../../src/core/input/input-error';
import { findModel } from '../../src/core/models/catalog';
import { MODEL_SWITCHES, type ModelSwitch } from '../../src/core/plan/model-switches';
import { linkBudget } from '../../src/core/radio/budget';
import { findRecord, getRecord } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';
import { drawnMap } from '../maps/map-task';

export interface ModelQuestion {
  model: string;
  input: Record<string, unknown>;
}

const cache = createLinkCache();
const live = new LiveEvaluator({ cache });

/** All that the page can ask of the engine. A long task is a generator. Only the worker imports this as code. */
export const TASKS = {
  evaluate: (plan: Plan) => live.evaluate(plan),
  firstAnswer: (plan: Plan) => live.changesFor(plan),
  *simulate(plan: Plan, options: CrossCheckOptions) {
    return yield* crossCheck(activePlan(plan), yield* evaluateQuietly(plan, { cache }), options);
  },
  relations: (plan: Plan, linkId: string) => ({
    ...linkRelations(activePlan(plan), linkId),
    budget: linkBudget(activePlan(plan), linkId),
  }),
  graph: (plan: Plan) => conflictGraph(plan),
  *remedy(plan: Plan, { finding, ...options }: RemedyOptions & { finding: Finding }) {
    const remedy = yield* proposeRemedy(plan, finding, { cache, ...options });
    const evaluation = yield* evaluateQuietly(plan, { cache, headroom: false, refine: false });
    return { remedy, levers: leversFor({ plan, evaluation }, finding, options) };
  },
  *switchModel(plan: Plan, to: ModelSwitch) {
    const before = { plan, evaluation: yield* evaluateQuietly(plan, { cache }) };
    return yield* effectOf(before, MODEL_SWITCHES[to].apply(plan), { cache });
  },
  optimize,
  schedule: growthSchedule,
  map: drawnMap,
  calibrate: calibrateInSteps,
  access: (plan: Plan, groupId: string) =>
    compareAccess(findRecord(activePlan(plan), 'group', groupId) ?? getRecord(plan, 'group', groupId)),
  calculate(_plan: Plan, { model: id, input }: ModelQuestion) {
    const model = findModel(id);
    try {
      const output = model.run(input);
      return { output, ...model.explain(input, output) };
    } catch (error) {
      throw error instanceof InputError ? new InputError('', refusalInWords(model, error)) : error;
    }
  },
  checkModel: (_plan: Plan, { model, input, seed }: ModelQuestion & { seed: number }) =>
    checkModel(model, input, { seed }),
};
