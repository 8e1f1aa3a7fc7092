import { InputError, locateErrors } from '../../input/input-error';
import { activePlan } from '../../plan/active';
import { switchItems } from '../../plan/edits';
import { checkPlan } from '../../plan/parse';
import { nounOf } from '../../plan/records';
import { planRefusalInWords } from '../../plan/refusal-text';
import type { Plan } from '../../plan/schema';
import type { StudyAxis, StudyMeasure } from '../../plan/study-schema';
import { createLinkCache } from '../links/analyze-links';
import { caseLoads, lostLoads } from './case-loads';
import { PLAN_INPUTS, type PlanInput } from './plan-inputs';
import { LazyResults, PLAN_MEASURES, type PlanMeasure } from './plan-measures';
import { minExact, type StudyCase } from './run';
import { selectionIn, type Selection } from './selection';
import { choose, type StudyChoices, type StudySubject } from './subject';

const INPUTS = new Map(PLAN_INPUTS.map((input) => [input.field.key, input]));
const MEASURES = new Map(PLAN_MEASURES.map((measure) => [measure.key, measure]));

interface ChosenInput {
  input: PlanInput;
  selection: Selection;
}

function inputOf(plan: Plan, axis: StudyAxis): ChosenInput {
  const input = choose('input', axis.input, INPUTS);
  return locateErrors(input.field.label, () => {
    const selection = selectionIn(plan, axis.items, input.kinds);
    if (input.needsSelection && selection.isEverything) throw new InputError('', 'it needs a selected node');
    const obstacle = input.obstacle(plan, selection);
    if (obstacle) throw new InputError('', obstacle);
    return { input, selection };
  });
}

function measureOf(plan: Plan, chosen: StudyMeasure): { measure: PlanMeasure; selection: Selection } {
  const measure = choose('measure', chosen.measure, MEASURES);
  return locateErrors(measure.label, () => {
    const selection = selectionIn(plan, chosen.items, measure.kinds);
    if (!measure.isPresent(plan, selection))
      throw new InputError('', `there is no ${nounOf(measure.kinds[0])} to measure`);
    return { measure, selection };
  });
}

function applyCase(plan: Plan, inputs: readonly ChosenInput[], { at, without }: StudyCase): Plan {
  const varied = inputs
    .map((chosen, index) => ({ ...chosen, value: at[index] }))
    .sort((a, b) => Number(a.input.isRelative ?? false) - Number(b.input.isRelative ?? false))
    .reduce((changed, { input, selection, value }) => input.apply(changed, value, selection), plan);
  if (inputs.length) checkPlan(varied);
  return without === undefined ? varied : switchItems(varied, [{ kind: 'node', id: without }], false);
}

/** The plan as it stands in one case of a study. */
export function planOfCase(plan: Plan, vary: readonly StudyAxis[], studyCase: StudyCase): Plan {
  const inputs = vary.map((axis) => inputOf(plan, axis));
  return applyCase(plan, inputs, studyCase);
}

export function planSubject(plan: Plan, { vary, measures }: StudyChoices): StudySubject {
  const inputs = vary.map((axis) => inputOf(plan, axis));
  const followed = measures.map((chosen) => measureOf(plan, chosen));
  const cache = createLinkCache();
  const solveCase: StudySubject['solve'] = (studyCase) => {
    const results = new LazyResults(activePlan(applyCase(plan, inputs, studyCase)), cache);
    const readings = followed.map(({ measure, selection }) => measure.readings(results, selection));
    const values = readings.map((parts, index) => {
      const known = parts.flatMap(({ value }) => value ?? []);
      return known.length < parts.length ? null : followed[index].measure.combine(known);
    });
    const { items } = results.loads;
    const { without } = studyCase;
    const loads = caseLoads(plan, items, without === undefined ? [] : lostLoads(activePlan(plan), items, without));
    return { values, method: minExact(readings.flat()), ...(loads && { loads }) };
  };
  return {
    inputs: inputs.map(({ input, selection }) => ({
      field: { ...input.field, label: input.field.label + selection.describe(plan) },
      span: input.span(plan, selection),
      goalSpan: input.goalSpan,
    })),
    measures: followed.map(({ measure, selection }, index) => ({
      measure: measure.key,
      label: measure.label + selection.describe(plan),
      unit: measure.unit,
      higherIsBetter: measure.higherIsBetter,
      target: measures[index].target ?? measure.usualTarget?.(plan, selection),
    })),
    solve(studyCase) {
      try {
        return solveCase(studyCase);
      } catch (error) {
        throw error instanceof InputError ? error.reworded(planRefusalInWords(plan, error)) : error;
      }
    },
  };
}
