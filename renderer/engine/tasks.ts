/* eslint-disable @typescript-eslint/explicit-function-return-type -- The page reads each result type from its task. */
import { crossCheck, type CrossCheckOptions } from '../../src/core/analysis/cross-check';
import { evaluateInSteps } from '../../src/core/analysis/evaluate';
import { compareAccess } from '../../src/core/analysis/groups/evaluate-group';
import { createLinkCache } from '../../src/core/analysis/links/analyze-links';
import { linkRelations } from '../../src/core/analysis/links/relations';
import { checkModel } from '../../src/core/analysis/model-check';
import { placeInWords } from '../../src/core/analysis/present/model-sheet';
import type { Evaluation, Progress } from '../../src/core/analysis/results';
import { InputError } from '../../src/core/input/input-error';
import { findModel } from '../../src/core/models/catalog';
import { getRecord } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';

export interface ModelQuestion {
  model: string;
  input: Record<string, unknown>;
}

const cache = createLinkCache();

function* evaluateQuietly(plan: Plan): Generator<Progress<never>, Evaluation> {
  const steps = evaluateInSteps(plan, { cache });
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield { fraction: 0, stage: step.value.stage };
  }
}

/** All that the page can ask of the engine. A long task is a generator. Only the worker imports this as code. */
export const TASKS = {
  evaluate: (plan: Plan) => evaluateInSteps(plan, { cache }),
  *simulate(plan: Plan, options: CrossCheckOptions) {
    return yield* crossCheck(plan, yield* evaluateQuietly(plan), options);
  },
  relations: (plan: Plan, linkId: string) => linkRelations(plan, linkId),
  access: (plan: Plan, groupId: string) => compareAccess(getRecord(plan, 'group', groupId)),
  calculate(_plan: Plan, { model: id, input }: ModelQuestion) {
    const model = findModel(id);
    try {
      const output = model.run(input);
      return { output, ...model.explain(input, output) };
    } catch (error) {
      throw error instanceof InputError ? new InputError(placeInWords(model, error.place), error.reason) : error;
    }
  },
  checkModel: (_plan: Plan, { model, input, seed }: ModelQuestion & { seed: number }) =>
    checkModel(model, input, { seed }),
};
