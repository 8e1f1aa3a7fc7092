import { modelInputs, modelMeasures } from '../../core/analysis/studies/model-subject';
import { inputsFor, measuresFor } from '../../core/analysis/studies/suggestions';
import type { FieldInfo } from '../../core/input/fields';
import { findModel } from '../../core/models/catalog';
import type { Plan } from '../../core/plan/schema';
import { alignColumns } from '../output';

type Choice = Pick<FieldInfo, 'label' | 'unit'> & { key: string };
export type StudyChoiceLists = Record<'studies' | 'inputs' | 'measures', Choice[]>;

const brief = ({ key, label, unit }: Choice): Choice => ({ key, label, unit });

/** What `sweep` can run, vary and measure in this plan or model. */
export function choicesOf(plan: Plan, modelId?: string): StudyChoiceLists {
  const model = modelId === undefined ? undefined : findModel(modelId);
  return {
    studies: plan.studies.map(({ id, name, type }) => ({ key: id, label: name || type })),
    inputs: (model ? modelInputs(model) : inputsFor(plan).map(({ field }) => field)).map(brief),
    measures: (model ? modelMeasures(model).map((each) => ({ ...each, key: each.measure })) : measuresFor(plan)).map(
      brief,
    ),
  };
}

export function choicesText({ studies, inputs, measures }: StudyChoiceLists): string[] {
  const list = (title: string, choices: Choice[]): string =>
    choices.length
      ? `${title}\n${alignColumns(choices.map(({ key, label, unit }) => [key, unit ? `${label} (${unit})` : label]))}`
      : '';
  return [
    list('Kept studies (--study)', studies),
    list('Inputs (--vary)', inputs),
    list('Measures (--measure)', measures),
  ];
}
