import { rangeOf } from '../../numeric/range';
import { capitalize, formatDifference, formatNumber, formatQuantity, listInWords, plural } from '../../text/format';
import type { Column, Table, Value } from '../../text/table';
import { tidy } from '../studies/axis-values';
import type { Failure } from '../studies/failure';
import { isWithinTarget, type GoalAnswer } from '../studies/goal';
import type { OutlineAxis } from '../studies/prepare';
import type { StudyResult } from '../studies/result';
import { minExact, type StudyPoint } from '../studies/run';
import type { FollowedMeasure } from '../studies/subject';
import { failureVerdict, firstToFail, growthVerdict, loadsStayVerdict, loadValue, sweepVerdict } from './study-verdict';

const INPUT_DIGITS = 4;
const MIN_GOAL_POINTS = 9;

const inputText = ({ unit }: OutlineAxis, value: number): string =>
  formatQuantity(value, unit, INPUT_DIGITS).replace('-', (sign, at) => (at ? sign : '−'));
export const inSentence = (label: string): string =>
  /^.[a-z]/.test(label) ? label.charAt(0).toLowerCase() + label.slice(1) : label;

/** "Traffic growth 40%, cell channels 30", or "Without Harbour". */
export function caseText({ inputs, nodes }: StudyResult, { at, without }: StudyPoint): string {
  if (without !== undefined) return `Without ${nodes.find(({ id }) => id === without)?.name ?? without}`;
  return (
    capitalize(inputs.map((axis, index) => `${inSentence(axis.label)} ${inputText(axis, at[index])}`).join(', ')) ||
    'The intact plan'
  );
}

export function valuesText({ measures }: StudyResult, { values, reason }: StudyPoint): string[] {
  if (reason !== undefined) return [`No answer: ${reason}`];
  return measures.map(({ label, unit }, index) => `${label}: ${formatQuantity(values[index], unit)}`);
}

const targetOf = ({ unit, target }: FollowedMeasure): string => `its target of ${formatQuantity(target, unit)}`;

const leavingVerb = ({ higherIsBetter }: FollowedMeasure): string => (higherIsBetter ? 'drops below' : 'passes');

/** The answer to the digits shown, rounded to the side that meets the target. */
export function goalValue({ between }: OutlineAxis, goal: GoalAnswer & { outcome: 'found' }): number {
  const [[meeting], [missing]] = goal.startsWithin ? [goal.last.at, goal.first.at] : [goal.first.at, goal.last.at];
  if (between !== 'any' || meeting === 0) return meeting;
  const step = Math.min(1, 10 ** (Math.floor(Math.log10(Math.abs(meeting))) + 1 - INPUT_DIGITS));
  return tidy((meeting < missing ? Math.floor : Math.ceil)(tidy(meeting / step)) * step);
}

function goalSentence(result: StudyResult, goal: GoalAnswer): string {
  const {
    inputs: [axis],
    measures: [measure],
    points,
  } = result;
  const isAboutLoads = measure.measure === 'unmetLoads' && measure.target === 0;
  const [subject, target] = [measure.label, targetOf(measure)];
  const input = inSentence(axis.label);
  if (goal.outcome !== 'found') {
    const answered = points.filter(({ values }) => values[0] !== null).map(({ at }) => inputText(axis, at[0]));
    if (!answered.length) return `${subject} has no value at any point.`;
    const span = `${input} from ${answered[0]} to ${answered.at(-1)}`;
    if (isAboutLoads && (goal.outcome === 'never-within' || !points.some(({ loads }) => loads?.unmet)))
      return loadsStayVerdict(result, span).join(' ');
    const verb = goal.outcome === 'always-within' ? 'stays within' : 'never meets';
    return `${subject} ${verb} ${target} for ${span}.`;
  }
  const value = goalValue(axis, goal);
  if (axis.input === 'growth' && axis.between === 'any' && goal.startsWithin && firstToFail(goal))
    return growthVerdict(result, goal, value).join(' ');
  if (axis.input === 'growth' && goal.startsWithin && goal.first.at[0] < 0 && goal.first.at[0] > goal.last.at[0])
    return `${subject} is already past ${target}. Traffic would have to fall by ${inputText(axis, -value)} to meet it.`;
  const verb = `${goal.startsWithin ? leavingVerb(measure) : measure.higherIsBetter === undefined ? 'falls to' : 'first meets'} ${target}`;
  if (isAboutLoads && firstToFail(goal))
    return `The load is carried ${goal.startsWithin ? 'as far as' : 'from'} ${input} ${inputText(axis, value)}.`;
  if (!goal.startsWithin) return `${subject} ${verb} at ${input} ${inputText(axis, value)}.`;
  if (axis.between === 'any') return `${subject} ${verb} beyond ${input} ${inputText(axis, value)}.`;
  return `${subject} ${verb} at ${input} ${inputText(axis, goal.first.at[0])}. The last value within it is ${inputText(axis, value)}.`;
}

export function lossText(damage: number | null, { unit }: FollowedMeasure): string {
  if (damage === null) return 'All';
  const size = formatDifference(damage, unit);
  return damage < 0 ? `${size} better` : damage ? size : 'None';
}

function changeText({ label, unit }: FollowedMeasure, before: number | null, after: number | null): string {
  if (after === null) return `${label} has nothing left to measure`;
  return `${label} would go from ${formatQuantity(before, unit)} to ${formatQuantity(after, unit)}`;
}

/** What a failure does to each measure; nothing for the points of other studies. */
export function failureText({ measures, points: [intact] }: StudyResult, { without, values }: StudyPoint): string[] {
  return without === undefined
    ? []
    : measures.map((measure, index) => `${changeText(measure, intact.values[index], values[index])}.`);
}

function failureSentence({ measures: [measure], points: [intact] }: StudyResult, ranking: Failure[]): string {
  const harmful = ranking.filter(({ damage: [loss] }) => loss === null || loss > 0);
  if (!harmful.length) return `No single failure makes ${inSentence(measure.label)} worse.`;
  const worst = harmful.filter(({ damage }) => damage[0] === harmful[0].damage[0]);
  const names = worst.length > 1 ? `any one of ${listInWords(worst.map(({ name }) => name))}` : worst[0].name;
  return `Losing ${names} does the most damage: ${inSentence(changeText(measure, intact.values[0], harmful[0].point.values[0]))}. In all, ${formatNumber(harmful.length)} of ${plural(ranking.length, 'failure')} ${harmful.length > 1 ? 'do' : 'does'} damage.`;
}

/** Where along a single input the measure first changes sides. */
function crossingText({ inputs, measures }: StudyResult, answered: StudyPoint[], index: number): string | undefined {
  const measure = measures[index];
  const sides = answered.map(({ values }) => isWithinTarget(measure, values[index]));
  const turns = [...sides.keys()].filter((place) => place > 0 && sides[place] !== sides[place - 1]);
  if (inputs.length > 1 || turns.length !== 1) return undefined;
  const [before, after] = answered.slice(turns[0] - 1, turns[0] + 1).map(({ at }) => inputText(inputs[0], at[0]));
  return `${sides[0] ? leavingVerb(measure) : 'reaches'} ${targetOf(measure)} between ${before} and ${after}`;
}

function courseText({ label, unit }: FollowedMeasure, values: number[], isAlongOneInput: boolean): string {
  const [min, max] = rangeOf(values).map((value) => formatQuantity(value, unit));
  const [first, last] = [values[0], values[values.length - 1]].map((value) => formatQuantity(value, unit));
  if (min === max) return `${label} stays at ${min}`;
  if (isAlongOneInput && first === min && last === max) return `${label} rises from ${min} to ${max}`;
  if (isAlongOneInput && first === max && last === min) return `${label} falls from ${max} to ${min}`;
  return `${label} ranges from ${min} to ${max}`;
}

function sweepSentences(result: StudyResult): string[] {
  const { inputs, measures, points } = result;
  const ascending = [...points].sort((a, b) => a.at[0] - b.at[0]);
  const sentences = measures.map((measure, index) => {
    const answered = ascending.filter((point) => point.values[index] !== null);
    const values = answered.flatMap((point) => point.values[index] ?? []);
    if (!values.length) return `${measure.label} has no value at any point.`;
    const course = courseText(measure, values, inputs.length === 1);
    if (measure.target === undefined) return `${course}.`;
    const within = values.filter((value) => isWithinTarget(measure, value)).length;
    const share =
      within && within < points.length ? `${formatNumber(within)} of ${plural(points.length, 'point')}` : 'every point';
    return `${course}, and ${crossingText(result, answered, index) ?? `${within ? 'meets' : 'misses'} ${targetOf(measure)} at ${share}`}.`;
  });
  const reached = points.some(({ stopsStudy }) => stopsStudy) ? points.filter(({ reason }) => !reason) : [];
  const spans = inputs.map((axis, index) => {
    const values = reached.length ? reached.map(({ at }) => at[index]) : axis.values;
    const [from, to] = rangeOf(values).map((value) => inputText(axis, value));
    return `${inSentence(axis.label)} ${values.some((value) => value !== values[0]) ? `from ${from} to ${to}` : from}`;
  });
  return [`With ${spans.join(' and ')}, ${inSentence(sentences[0])}`, ...sentences.slice(1)];
}

/** What the study found. A sweep has a sentence for each measure, up to `max`. */
export function studyConclusion(result: StudyResult, max = Infinity): string {
  const { goal, ranking } = result;
  if (ranking) return [...failureVerdict(result), failureSentence(result, ranking)].join(' ');
  const inputsText = (point: StudyPoint): string => inSentence(caseText(result, point));
  if (!goal) return [...sweepVerdict(result, inputsText), ...sweepSentences(result).slice(0, max)].join(' ');
  const [sentence, first] = [goalSentence(result, goal), firstToFail(goal)];
  return first && !sentence.includes(first) ? `${sentence} ${capitalize(first)} fails first.` : sentence;
}

/** How far the points can be trusted, and which have no answer. */
export function studyCaveat(result: StudyResult): string {
  const { points, goal, inputs } = result;
  const refused = points.filter(({ reason }) => reason !== undefined);
  const stop = points.find(({ stopsStudy }) => stopsStudy);
  const fault = (point: StudyPoint): string =>
    `${inSentence(caseText(result, point))}: ${point.reason?.replace(/\.$/, '')}`;
  const method = minExact(points);
  return [
    `${plural(points.length, 'point')}, ${method === 'simulated' ? 'some or all of them simulated' : method}.`,
    goal && `A crossing and its return between two of the ${inputs[0].values.length} scanned values would be missed.`,
    refused.length &&
      (stop
        ? `The study stopped with ${formatNumber(refused.length)} unanswered, since it is too much work at ${fault(stop)}.`
        : `${formatNumber(refused.length)} without an answer, such as ${fault(refused[0])}.`),
  ]
    .filter(Boolean)
    .join(' ');
}

const measureColumn = ({ label, unit }: FollowedMeasure): Column => ({ label, unit, numeric: true });
const methodText = ({ method, reason }: StudyPoint): string =>
  reason === undefined ? capitalize(method) : `No answer: ${reason}`;

function failureTable({ name, measures, points }: StudyResult, ranking: Failure[]): Table<StudyPoint> {
  const valuesOf = ({ values }: StudyPoint, damage?: Failure['damage']): Value[] =>
    measures.flatMap((measure, index): Value[] => [
      values[index],
      damage ? { value: damage[index] ?? Number.MAX_VALUE, text: lossText(damage[index], measure) } : null,
    ]);
  return {
    title: name,
    columns: [
      { label: 'Node out' },
      ...measures.flatMap((measure) => [
        measureColumn(measure),
        { label: measures.length > 1 ? `${measure.label}: damage` : 'Damage', numeric: true },
      ]),
      { label: 'Method' },
    ],
    rows: [
      { subject: points[0], values: ['None', ...valuesOf(points[0]), methodText(points[0])] },
      ...ranking.map(({ name: node, point, damage }) => ({
        subject: point,
        values: [node, ...valuesOf(point, damage), methodText(point)],
      })),
    ],
  };
}

/** A goal seek shows its answer and its scan up to a little beyond it, not each step of narrowing down. */
export function shownPoints({ goal, inputs, points }: StudyResult): StudyPoint[] {
  if (!goal) return points;
  const scanned = new Set(inputs[0].values);
  if (goal.outcome !== 'found') return points.filter(({ at }) => scanned.has(at[0]));
  const answer = inputs[0].between === 'any' ? [answerPoint(goal)] : [goal.last, goal.first];
  const shown = points.filter((point) => scanned.has(point.at[0]) || answer.includes(point));
  return shown.slice(0, Math.max(MIN_GOAL_POINTS, 2 * shown.indexOf(answer[0])));
}

/** Of the two points around the target, the one that meets it. */
export function answerPoint(goal: GoalAnswer & { outcome: 'found' }): StudyPoint {
  return goal.startsWithin ? goal.last : goal.first;
}

export function pointTable(result: StudyResult): Table<StudyPoint> {
  const { name, inputs, measures, ranking } = result;
  if (ranking) return failureTable(result, ranking);
  const hasTarget = measures.some(({ target }) => target !== undefined);
  const verdictOf = ({ values }: StudyPoint): string => {
    const sides = measures.map((measure, index) => isWithinTarget(measure, values[index]));
    return sides.includes(false) ? 'Missed' : sides.includes(true) ? 'Met' : '';
  };
  return {
    title: name,
    columns: [
      ...inputs.map(({ label, unit }) => ({ label, unit, numeric: true, digits: INPUT_DIGITS })),
      ...measures.map(measureColumn),
      ...(hasTarget ? [{ label: 'Target' }] : []),
      { label: 'Method' },
    ],
    rows: shownPoints(result).map((point) => ({
      subject: point,
      values: [...point.at, ...point.values, ...(hasTarget ? [verdictOf(point)] : []), methodText(point)],
    })),
  };
}

/** The points, each led by its verdict where loads are stated. A file that scripts read by position has that last. */
export function studyTable(result: StudyResult, { loadsLast = false } = {}): Table<StudyPoint> {
  const table = pointTable(result);
  const isMeasured = result.measures.some(({ measure }) => measure === 'unmetLoads');
  if (isMeasured || !result.points.some(({ loads }) => loads)) return table;
  const at = loadsLast ? table.columns.length : Math.max(1, result.inputs.length);
  const withLoads = <Cell>(cells: Cell[], added: Cell): Cell[] => [...cells.slice(0, at), added, ...cells.slice(at)];
  return {
    ...table,
    columns: withLoads(table.columns, { label: loadsLast ? 'Loads not met' : 'Load' }),
    rows: table.rows.map(({ subject, values }) => ({ subject, values: withLoads(values, loadValue(subject)) })),
  };
}
