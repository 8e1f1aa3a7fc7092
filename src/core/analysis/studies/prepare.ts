import type { FieldInfo } from '../../input/fields';
import { InputError, locateErrors, OverLimitError } from '../../input/input-error';
import { isEqual } from '../../plan/equal';
import { labelOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import type { PlanStudy, StudyAxis } from '../../plan/study-schema';
import { plural } from '../../text/format';
import { linkedNodes, listFlows } from '../demands/list-demands';
import { axisValues, fitSpan, isLogRange, isWhole } from './axis-values';
import { modelSubject } from './model-subject';
import { MAX_GROWTH } from './plan-inputs';
import { planSubject } from './plan-subject';
import type { StudyCase, StudyPoint } from './run';
import { selectionIn } from './selection';
import type { FollowedMeasure, StudySubject } from './subject';
import { usualMeasures } from './suggestions';

export const MAX_STUDY_CASES = 1_000_000;
const USUAL_STEPS = { sweep: 21, goal: 33 };

export interface OutlineAxis extends Pick<FieldInfo, 'label' | 'unit'> {
  input: string;
  values: number[];
  log: boolean;
  /** What lies between two of its values. */
  between: 'any' | 'whole' | 'none';
  /** How far a goal seek may look beyond its values, where the study set no end. */
  searchLimit?: number;
}

/** All that is needed to read a study's points, as plain data and without the plan. */
export interface StudyOutline {
  name: string;
  type: PlanStudy['type'];
  inputs: OutlineAxis[];
  measures: FollowedMeasure[];
  /** Those that a failure study takes out. */
  nodes: { id: string; name: string }[];
}

export interface PreparedStudy {
  outline: StudyOutline;
  solve(studyCase: StudyCase): StudyPoint;
}

function checkShape({ type, model, vary = [], items }: PlanStudy): void {
  const refuse = (reason: string): never => {
    throw new InputError('', reason);
  };
  if (type === 'sweep' && !vary.length) refuse('a sweep needs an input to vary');
  if (type === 'goal' && vary.length !== 1) refuse('a goal seek varies exactly one input');
  if (type === 'failure' && (vary.length || model !== undefined))
    refuse('a failure study takes out nodes of the plan, and varies no input');
  if (type !== 'failure' && items)
    refuse('only a failure study has items of its own; put them on an input or a measure');
  const setting = ({ input }: StudyAxis): string => (input === 'mcs' ? 'rateMbps' : input);
  if (
    vary.length === 2 &&
    setting(vary[0]) === setting(vary[1]) &&
    (!vary[1].items || isEqual(vary[0].items, vary[1].items))
  )
    refuse('the second input would overwrite the first; choose another');
}

function axesOf({ type, vary = [] }: PlanStudy, { inputs, measures }: StudySubject): OutlineAxis[] {
  return vary.map((axis, index) => {
    const { field, span, goalSpan } = inputs[index];
    const usual = fitSpan((type === 'goal' && goalSpan) || span, field);
    const steps = USUAL_STEPS[type === 'goal' ? 'goal' : 'sweep'];
    const values = locateErrors(field.label, () => axisValues(axis, field, usual, steps));
    const isOpenEnded =
      type === 'goal' &&
      axis.input === 'growth' &&
      measures[0].measure === 'unmetLoads' &&
      axis.to === undefined &&
      !axis.values;
    return {
      ...(isOpenEnded && { searchLimit: MAX_GROWTH }),
      input: axis.input,
      label: field.label,
      unit: field.unit,
      values,
      log: isLogRange(axis, usual) && !axis.values,
      between: axis.values || span.values ? 'none' : isWhole(field) ? 'whole' : 'any',
    };
  });
}

/** Unless some are named, every working node that something stands on. */
function nodesToFail(plan: Plan, { items }: PlanStudy): StudyOutline['nodes'] {
  const used = new Set([
    ...linkedNodes(plan),
    ...[...plan.cells, ...(plan.radios ?? [])].map(({ node }) => node),
    ...plan.groups.flatMap(({ nodes }) => nodes),
    ...listFlows(plan).flatMap(({ from, to }) => [from, to]),
  ]);
  const nodes = selectionIn(plan, items, ['node'])
    .records(plan, 'node')
    .filter(({ id, enabled }) => items ?? (enabled !== false && used.has(id)));
  return nodes.map((node) => ({ id: node.id, name: labelOf(node) }));
}

/** Checks that the study fits the plan, and fills in what it leaves open. */
export function prepareStudy(plan: Plan, study: PlanStudy): PreparedStudy {
  checkShape(study);
  const choices = {
    vary: study.vary ?? [],
    measures: study.measures?.length ? study.measures : usualMeasures(plan, study),
  };
  const subject =
    study.model === undefined ? planSubject(plan, choices) : modelSubject(study.model, study.input ?? {}, choices);
  const { measures } = subject;
  if (!measures.length) throw new InputError('', 'the plan has nothing to measure yet');
  if (study.type === 'goal' && measures[0].target === undefined)
    throw new InputError(measures[0].label, 'a goal seek needs a target');
  const inputs = axesOf(study, subject);
  const size = inputs.reduce((product, { values }) => product * values.length, 1);
  if (size > MAX_STUDY_CASES)
    throw new InputError('', `${plural(size, 'point')} are over the limit of ${plural(MAX_STUDY_CASES, 'point')}`);
  const nodes = study.type === 'failure' ? nodesToFail(plan, study) : [];
  return {
    outline: { name: labelOf(study), type: study.type, inputs, measures, nodes },
    solve(studyCase) {
      try {
        return { ...studyCase, ...subject.solve(studyCase) };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A goal seek goes on, since its answer may lie just short of what is refused.
        const stops = error instanceof OverLimitError && study.type !== 'goal';
        const values = measures.map(() => null);
        return { ...studyCase, values, method: 'exact', reason: error.message, ...(stops && { stopsStudy: true }) };
      }
    },
  };
}

/** Every case of a sweep, the first input changing fastest; or the intact plan, then each failure. */
export function listCases({ type, inputs, nodes }: StudyOutline): StudyCase[] {
  if (type === 'failure') return [{ at: [] }, ...nodes.map(({ id }) => ({ at: [], without: id }))];
  const [across, down] = inputs;
  return inputs.length === 1
    ? across.values.map((value) => ({ at: [value] }))
    : down.values.flatMap((second) => across.values.map((first) => ({ at: [first, second] })));
}

/** The kept study with this id, or else with this name. */
export function findStudy({ studies }: Plan, wanted: string): PlanStudy | undefined {
  return studies.find(({ id }) => id === wanted) ?? studies.find(({ name }) => name === wanted);
}
