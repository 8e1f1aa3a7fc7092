import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { charge } from '../../numeric/work-budget';
import { digraphOf, unreachablePair } from '../../numeric/digraph';
import { sum } from '../../numeric/distribution';
import { formatNumber } from '../../text/format';
import type { Series } from '../figures';
import { defineModel } from '../model';
import { CONVERGED, REASON, ROW_TOLERANCE, SLOT_THROUGHPUT, WARNING } from '../outputs';
import { markAt } from '../plotting';
import { WHEN_ACCESS_FAILS } from '../questions';
import * as fields from './fields';
import { meanSlotsTo, throughputUpTo, transientSteps, type TreeQuestion } from './transient';

const USUAL_PHASES = 100;
const MAX_STEPS = 4e9;
const TRUSTED_ERROR = 1e-6;
const CURVE_PHASES = 40;
const CURVE_STEPS = 6e7;

const rate = z.number().min(0).max(1e6);
const input = lazyObject(() => ({
  n: field(count(1, 1e12), {
    label: 'Slot or event number, n',
    help: 'The results are for slot n, the n-th success and the n-th collision. Slots count from 1.',
  }),
  arrivalRate: field(rate.gt(0), {
    label: 'Offered traffic',
    unit: 'packets/slot',
    help: 'Steady Poisson traffic from all nodes together. Give this, or the traffic by phase.',
  }).optional(),
  arrivalRates: field(z.array(rate).max(100), {
    label: 'Traffic by phase',
    unit: 'packets/slot',
    help: 'For bursty traffic, one rate for each phase, such as 0.5, 0.1. The channel starts in the first.',
  }).optional(),
  phaseTransitions: field(z.array(z.array(z.number().min(0).max(1)).max(100)).max(100), {
    label: 'Phase changes',
    help: "The chance of moving from the row's phase to the column's after a slot. Each row sums to 1.",
  }).optional(),
  splitProbability: fields.splitProbability,
  truncation: field(count(2, 1000), {
    label: 'Most senders in a slot',
    help: 'Senders beyond this are dropped. Raise it if the results change when you do.',
  }).default(15),
  erlangPhases: field(count(1, 1e12), {
    label: 'Erlang phases',
    help: 'The results are averaged around n, over about n / √phases. With n phases they are exact. Leave empty for n, up to 100.',
  }).optional(),
  initialPackets: field(count(0, 1000), {
    label: 'Packets in the first slot',
    help: 'A burst at the start, such as nodes that wake together.',
  }).default(0),
}));
type Input = z.output<typeof input>;

interface Transient {
  throughput: number | null;
  meanSlotsToSuccess: number | null;
  meanSlotsToCollision: number | null;
  converged: boolean;
  warning?: string;
  reason?: string;
}

function checkPhases(rates: number[], rows: number[][]): void {
  if (!rates.some((each) => each > 0)) throw new InputError('arrivalRates', 'must not all be 0');
  if (rows.length !== rates.length || rows.some((row) => row.length !== rates.length))
    throw new InputError('phaseTransitions', `must have ${rates.length} rows of ${rates.length}, one for each rate`);
  rows.forEach((row, phase) => {
    if (Math.abs(sum(row) - 1) > ROW_TOLERANCE)
      throw new InputError(`phaseTransitions[${phase}]`, `must sum to 1, not ${sum(row)}`);
  });
  const moves = rows.flatMap((row, from) =>
    row.flatMap((chance, to): [number, number][] => (chance ? [[from, to]] : [])),
  );
  const apart = unreachablePair(digraphOf(rows.length, moves));
  if (apart) throw new InputError('phaseTransitions', `phase ${apart[0] + 1} never leads to phase ${apart[1] + 1}`);
}

/** The input with its traffic given by phase, and checked as a whole. */
export function treeQuestionOf(given: Input): TreeQuestion {
  const { n, arrivalRate, arrivalRates = [], phaseTransitions = [], truncation, initialPackets } = given;
  const { erlangPhases = Math.min(n, USUAL_PHASES) } = given;
  if (erlangPhases > n) throw new InputError('erlangPhases', `must be at most n, ${n}, not ${erlangPhases}`);
  if (initialPackets > truncation)
    throw new InputError('initialPackets', `must be at most the truncation, ${truncation}, not ${initialPackets}`);
  const byPhase = arrivalRates.length > 0 || phaseTransitions.length > 0;
  if (byPhase === (arrivalRate !== undefined))
    throw new InputError('arrivalRate', 'give either arrivalRate, or arrivalRates with phaseTransitions');
  if (arrivalRate !== undefined)
    return { ...given, erlangPhases, arrivalRates: [arrivalRate], phaseTransitions: [[1]] };
  checkPhases(arrivalRates, phaseTransitions);
  return { ...given, erlangPhases, arrivalRates, phaseTransitions };
}

function solve(given: Input): Transient {
  const question = treeQuestionOf(given);
  const { truncation, arrivalRates, erlangPhases } = question;
  if (transientSteps(question) > MAX_STEPS)
    throw new InputError(
      '',
      `${formatNumber((truncation + 1) * arrivalRates.length ** 2)} unknowns over ${formatNumber(erlangPhases)} Erlang phases are too many to solve; lower the truncation or use fewer phases`,
    );
  charge(transientSteps(question));
  const { throughputs, error: throughputError } = throughputUpTo(question);
  const [success, collision] = [meanSlotsTo('success', question), meanSlotsTo('collision', question)];
  const [throughput, meanSlotsToSuccess, meanSlotsToCollision] = [
    throughputs[erlangPhases - 1],
    success.slots,
    collision.slots,
  ].map((value) => (value >= 0 && value < Infinity ? value : null));
  const converged = ![throughputError, success.error, collision.error].some((error) => error > TRUSTED_ERROR);
  return {
    throughput,
    meanSlotsToSuccess,
    meanSlotsToCollision,
    converged,
    ...(!converged && {
      warning: 'Rounding kept the iteration from settling, so the results may have few right digits.',
    }),
    ...([throughput, meanSlotsToSuccess, meanSlotsToCollision].includes(null) && {
      reason: 'What has no value happens too seldom to be computed.',
    }),
  };
}

/** The first slots are exact. Each later stretch, four times as long as the one before, takes one more solution. */
function throughputCurve(question: TreeQuestion): Series['points'] {
  const last = Math.max(4 * question.n, CURVE_PHASES);
  const points: Series['points'] = [];
  const stretches = CURVE_STEPS / transientSteps({ ...question, erlangPhases: CURVE_PHASES });
  for (let stretch = 0; stretch === 0 || stretch + 1 < stretches; stretch++) {
    const reached = points.at(-1)?.[0] ?? 0;
    const n = Math.min(last, CURVE_PHASES * 4 ** stretch);
    throughputUpTo({ ...question, n, erlangPhases: CURVE_PHASES }).throughputs.forEach((throughput, k) => {
      const slot = ((k + 1) * n) / CURVE_PHASES;
      if (slot > reached && (stretch === 0 || k % 3 === 0)) points.push([slot, throughput]);
    });
    if (n === last) break;
  }
  return points;
}

export const treeAccessModel = defineModel({
  id: 'tree-access',
  title: 'Tree algorithm, from the first slot',
  summary: 'The throughput in a given slot after the channel starts, and the time to its n-th success and collision.',
  question: WHEN_ACCESS_FAILS,
  method: 'approximate',
  assumptions: [
    ...fields.TREE_PROTOCOL,
    'Slot 1 holds the initial packets, with an empty stack. Senders beyond the truncation are dropped.',
    'Unless there are n Erlang phases, n is replaced by a random number with that mean.',
  ],
  source: fields.TREE_SOURCE,
  input,
  outputs: {
    throughput: { ...SLOT_THROUGHPUT, label: 'Throughput in slot n' },
    meanSlotsToSuccess: { label: 'Mean time to the n-th success', unit: 'slots' },
    meanSlotsToCollision: { label: 'Mean time to the n-th collision', unit: 'slots' },
    converged: CONVERGED,
    warning: WARNING,
    reason: REASON,
  },
  example: { n: 100, arrivalRate: 0.2, initialPackets: 10 },
  exampleNote:
    'Ten meters report at once after a power cut, on top of light traffic. The channel works off the burst at nearly its capacity, then falls back to the offered 0.2.',
  solve,
  figures(given, { throughput }) {
    const question = treeQuestionOf(given);
    return [
      {
        type: 'plot',
        title: 'Throughput over time',
        x: { label: 'Slot', log: question.n > 250 },
        y: SLOT_THROUGHPUT,
        series: [{ label: 'Throughput', points: throughputCurve(question) }],
        marks: markAt(question.n, throughput, 'Slot n'),
        guide: given.arrivalRate && given.arrivalRate < 1 ? { y: given.arrivalRate, label: 'Offered' } : undefined,
      },
    ];
  },
});
