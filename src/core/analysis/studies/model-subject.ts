import type { FieldDescription } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { findModel } from '../../models/catalog';
import type { Model } from '../../models/model';
import type { StudyAxis } from '../../plan/study-schema';
import { refusalInWords } from '../present/model-sheet';
import type { Span } from './plan-inputs';
import type { StudyCase } from './run';
import { choose, type FollowedMeasure, type StudyChoices, type StudySubject } from './subject';

type Input = Record<string, unknown>;

const takes = ({ schema }: FieldDescription, value: number): boolean => schema.safeParse(value).success;

/** The fields that take a single number. */
export function modelInputs({ inputs }: Model): FieldDescription[] {
  return inputs.filter((input) => input.kind === 'number' || (input.kind === 'other' && takes(input, 2)));
}

/** The outputs that are a single number, as the worked example shows. Null stands in for one where there is none. */
export function modelMeasures(model: Model): FollowedMeasure[] {
  const example = model.run(model.example) as Input;
  return Object.entries(model.outputs)
    .filter(([key, { columns, choiceLabels }]) => !columns && !choiceLabels && key !== 'reason' && key !== 'warning')
    .filter(([key]) => typeof example[key] === 'number' || example[key] === null || example[key] === undefined)
    .map(([measure, { label, unit }]) => ({ measure, label, unit }));
}

/** From half the present value to twice it, as far as the field allows. */
function spanAround(input: FieldDescription, present: unknown): Span {
  const value = typeof present === 'number' && present ? present : 1;
  const reach = (factors: number[]): number =>
    factors
      .flatMap((factor) => [Number((value * factor).toPrecision(3)), Math.round(value * factor)])
      .find((end) => takes(input, end)) ?? value;
  const [from, to] = [reach([0.5, 0.1, 0]), reach([2, 1.5, 1.1])];
  return { from, to };
}

/** The model's input in one case of a study. */
export function inputOfCase(base: Input, vary: readonly StudyAxis[], { at }: StudyCase): Input {
  return { ...base, ...Object.fromEntries(vary.map(({ input }, index) => [input, at[index]])) };
}

export function modelSubject(id: string, base: Input, { vary, measures }: StudyChoices): StudySubject {
  const model = findModel(id);
  const inputs = new Map(modelInputs(model).map((input) => [input.key, input]));
  const outputs = new Map(modelMeasures(model).map((output) => [output.measure, output]));
  if ([...vary, ...measures].some(({ items }) => items)) throw new InputError('', 'a model has no items to select');
  return {
    inputs: vary.map(({ input }) => {
      const field = choose('input', input, inputs);
      return { field, span: spanAround(field, base[input] ?? field.defaultValue ?? model.example[input]) };
    }),
    measures: measures.map(({ measure, target }) => ({ ...choose('measure', measure, outputs), target })),
    solve(studyCase) {
      try {
        const output = model.run(inputOfCase(base, vary, studyCase)) as Input;
        const values = measures.map(({ measure }) =>
          Number.isFinite(output[measure]) ? Number(output[measure]) : null,
        );
        if (typeof output.reason === 'string' && values.every((value) => value === null))
          throw new InputError('', output.reason);
        return { values, method: model.method };
      } catch (error) {
        throw error instanceof InputError ? new InputError('', refusalInWords(model, error)) : error;
      }
    },
  };
}
