import * as z from 'zod';
import { count, field, identifier, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { expectation } from '../../numeric/distribution';
import { formatNumber, formatPercent } from '../../text/format';
import { drawDiagram } from '../diagrams';
import type { Plot } from '../figures';
import { defineModel } from '../model';
import { moSection } from '../outputs';
import { affordablePoints, barPlot } from '../plotting';
import { WHERE_TIME_IS_SPENT } from '../questions';
import { longRun } from './balance';
import { periodOf, readChain, type NamedChain } from './named-chain';
import { Evolution } from './transient';
import { rowSums, withoutLoops } from './transitions';

const MAX_STATES = 200_000;
const MAX_CURVES = 6;

const transition = z.tuple([
  field(identifier, { label: 'From', help: 'Any name for a state.' }),
  field(identifier, { label: 'To', help: 'The state that it leads to.' }),
  field(z.number().min(0).max(1e200), {
    label: 'Probability or rate',
    help: 'In discrete time a probability from 0 to 1; in continuous time a rate, in any one unit of time.',
  }),
]);

const input = lazyObject(() => ({
  kind: field(z.enum(['dtmc', 'ctmc']), {
    label: 'Time',
    help: 'Whether the system moves in steps, with probabilities, or at any moment, with rates.',
    choiceLabels: { dtmc: 'Discrete', ctmc: 'Continuous' },
  }),
  transitions: field(z.array(transition).max(1e6), {
    label: 'Transitions',
    help: 'Repeated pairs add up. In discrete time a state stays put with whatever probability its rows leave over.',
  }),
  states: field(z.array(identifier), {
    label: 'States',
    help: 'All states in the order wanted, such as good, fading, down. Leave empty for the order of first mention.',
  }).optional(),
  initial: field(z.union([identifier, z.record(z.string(), z.number().min(0).max(1))]), {
    label: 'Start',
    help: 'A state, such as good, or probabilities such as good: 0.9, down: 0.1. Leave empty for the first state.',
  }).optional(),
  steps: field(count(0, Number.MAX_SAFE_INTEGER), {
    label: 'Steps ahead',
    help: 'In discrete time: also give the probabilities after this many steps.',
  }).optional(),
  time: field(z.number().min(0), {
    label: 'Time ahead',
    help: 'In continuous time: also give the probabilities at this time, in the unit of the rates.',
  }).optional(),
  rewards: field(z.record(z.string(), z.number().min(-1e300).max(1e300)), {
    label: 'Rewards',
    help: 'A value to average over the states, such as good: 54, fading: 6 for a bit rate. States left out count 0.',
  }).optional(),
}));
type Input = z.output<typeof input>;

interface ChainLaws {
  states: string[];
  irreducible: boolean;
  closedClasses: number;
  dependsOnStart: boolean;
  start?: string;
  period?: number;
  stationary: number[];
  transient?: number[];
  meanReward?: number;
  transientReward?: number;
}

function describeStart({ initial }: Input, [first]: string[]): string {
  if (initial === undefined) return `${first}, the first state, as no start was given`;
  if (typeof initial === 'string') return initial;
  return Object.entries(initial)
    .map(([state, share]) => `${state}: ${formatNumber(share)}`)
    .join(', ');
}

function solve(given: Input): ChainLaws {
  const discrete = given.kind === 'dtmc';
  if (discrete && given.time !== undefined) throw new InputError('time', 'is for continuous time; give steps instead');
  if (!discrete && given.steps !== undefined) throw new InputError('steps', 'is for discrete time; give time instead');
  const chain = readChain(given);
  const { states, transitions, initial, rewards } = chain;
  if (states.length > MAX_STATES)
    throw new InputError(
      '',
      `the chain has ${formatNumber(states.length)} states; the limit is ${formatNumber(MAX_STATES)}`,
    );
  const { law, irreducible, closedClasses } = longRun(initial, withoutLoops(transitions));
  const span = given.steps ?? given.time;
  const later =
    span === undefined ? null : new Evolution(states.length, transitions, discrete).after(initial, span, law);
  return {
    states,
    irreducible,
    closedClasses,
    dependsOnStart: closedClasses > 1,
    ...(closedClasses > 1 && { start: describeStart(given, states) }),
    ...(discrete && irreducible && { period: periodOf(chain) }),
    stationary: [...law],
    ...(later && { transient: [...later] }),
    ...(rewards && { meanReward: expectation(law, (state) => rewards[state]) }),
    ...(rewards && later && { transientReward: expectation(later, (state) => rewards[state]) }),
  };
}

/** The likeliest states over time, up to the moment asked for or else a few stays in the slowest state. */
function evolutionPlots(given: Input, chain: NamedChain, { stationary, transient }: ChainLaws): Plot[] {
  const { states, transitions, initial } = chain;
  const discrete = given.kind === 'dtmc';
  const leaving = rowSums(states.length, withoutLoops(transitions));
  const longestStay = leaving.reduce((max, rate) => (rate > 0 ? Math.max(max, 1 / rate) : max), 0) || 1;
  const horizon = given.steps || given.time || 5 * longestStay;
  const stride = discrete ? Math.ceil(horizon / 48) : horizon / 48;
  const evolution = new Evolution(states.length, transitions, discrete);
  const points = Math.round(horizon / stride);
  if (!(horizon < 1e300) || !(affordablePoints(evolution.cost(stride) / 8) >= points)) return [];
  const laws = [initial];
  for (let point = 0; point < points; point++)
    laws.push(evolution.after(laws[point], stride, Float64Array.from(stationary)));
  const prominence = (state: number): number => initial[state] + stationary[state] + (transient?.[state] ?? 0);
  const shown = [...states.keys()].sort((a, b) => prominence(b) - prominence(a)).slice(0, MAX_CURVES);
  return [
    {
      type: 'plot',
      title: shown.length < states.length ? 'The likeliest states over time' : 'The states over time',
      x: { label: discrete ? 'Step' : 'Time' },
      y: { label: 'Probability', unit: '%' },
      series: shown
        .sort((a, b) => a - b)
        .map((state) => ({ label: states[state], points: laws.map((law, point) => [point * stride, law[state]]) })),
    },
  ];
}

export const markovChainModel = defineModel({
  id: 'markov-chain',
  title: 'Markov chain',
  summary: 'The long-run share of time in each state of any chain that you list, and its state at a later time.',
  question: WHERE_TIME_IS_SPENT,
  method: 'exact',
  assumptions: [
    'Where the system goes next depends only on its present state.',
    'A state with no way out is absorbing. If the chain can end up in several places, the long run depends on the start.',
  ],
  source: moSection('chapter 2'),
  input,
  outputs: {
    states: { label: 'State' },
    stationary: { label: 'Long-run share', unit: '%', alongside: 'states' },
    transient: { label: 'At the time asked', unit: '%', alongside: 'states' },
    meanReward: { label: 'Long-run mean reward' },
    transientReward: { label: 'Mean reward at the time asked' },
    irreducible: { label: 'Every state leads to every other' },
    closedClasses: { label: 'Closed classes', help: 'Sets of states that are never left once entered.' },
    dependsOnStart: {
      label: 'The long run depends on the start',
      help: 'It does where there are several closed classes.',
    },
    start: { label: 'Start taken' },
    period: { label: 'Period', unit: 'steps' },
  },
  example: {
    kind: 'ctmc',
    transitions: [
      ['good', 'fading', 0.5],
      ['fading', 'good', 2],
      ['fading', 'down', 1],
      ['down', 'fading', 3],
    ],
    initial: 'down',
    time: 3,
    rewards: { good: 54, fading: 12 },
  },
  exampleNote:
    'A radio link that fades and drops out, with rates a second and its Mbit/s as rewards. Three seconds after an outage it is all but back to its long-run mean of 43 Mbit/s.',
  solve,
  figures(given, laws) {
    const chain = readChain(given);
    const { states, stationary } = laws;
    const overTime = evolutionPlots(given, chain, laws);
    const bars = states.map((name, state): [string, number] => [name, stationary[state]]);
    return [
      drawDiagram({
        title: 'The chain',
        caption: `States show their long-run share of time, and arrows their ${given.kind === 'dtmc' ? 'probability. Staying put is not drawn' : 'rate'}.`,
        noun: 'state',
        weights: stationary,
        node: (state) => ({ label: states[state], note: formatPercent(stationary[state]) }),
        edges: withoutLoops(chain.transitions),
        edge: ([, , weight]) => ({ label: formatNumber(weight) }),
      }),
      ...(overTime.length ? overTime : [barPlot('The long run', 'State', { label: 'Share of time', unit: '%' }, bars)]),
    ];
  },
});
