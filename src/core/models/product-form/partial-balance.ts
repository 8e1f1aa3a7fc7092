import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import type { Transition } from '../../numeric/gth';
import type { WideArray } from '../../numeric/wide-array';
import { balanceWeights } from '../chains/balance';
import { merged } from '../chains/transitions';
import { defineModel } from '../model';
import { finiteOrNull } from '../outputs';
import { barPlot } from '../plotting';
import { WHETHER_PRODUCT_FORM } from '../questions';
import { readCellChain } from './cell-chain';
import { cellDiagram } from './cell-diagram';
import { failingCycle } from './consistency';
import * as fields from './fields';
import { proposeRepairs } from './repairs';

const TOLERANCE = 1e-9;
const SHARE = { label: 'Share of time', unit: '%' };

const transition = lazyObject(() => ({
  from: field(identifier, { label: 'From', help: 'A lattice point such as 2,0, or any name if the cells are named.' }),
  to: field(identifier, { label: 'To', help: 'On a lattice, one coordinate may go up by 1, and one down by 1.' }),
  rate: field(fields.rate, { label: 'Rate', help: 'In any one unit of time. Parallel transitions add up.' }),
  cell: field(identifier, {
    label: 'Cell',
    help: 'Transitions that should balance among themselves share a name. Leave all empty for the triangles of a lattice.',
  }).optional(),
}));

/** Whether each flow is matched by the opposite one. */
function isReversible(transitions: Transition[], weights: WideArray): boolean {
  const pairs = merged(weights.length, transitions);
  const rates = new Map(pairs.map(([from, to, rate]) => [from * weights.length + to, rate]));
  return pairs.every(([from, to, rate]) => {
    const logFlows =
      weights.log(from) - weights.log(to) + Math.log(rate) - Math.log(rates.get(to * weights.length + from) ?? 0);
    return Math.abs(logFlows) <= TOLERANCE + 1e-15 * Math.abs(weights.log(from));
  });
}

export const partialBalanceModel = defineModel({
  id: 'partial-balance',
  title: 'Partial balance, cell by cell',
  summary: 'Whether a chain can be solved one cell at a time, where that fails, and what change would mend it.',
  question: WHETHER_PRODUCT_FORM,
  method: 'exact',
  assumptions: [
    'The chain runs in continuous time, and every state can be reached from every other.',
    'The verdict belongs to this division into cells; another may succeed. The probabilities hold either way.',
  ],
  source: fields.LAZAR_ROBERTAZZI,
  input: lazyObject(() => ({
    transitions: field(z.array(transition).min(1).max(200_000), {
      label: 'Transitions',
      help: 'Every move of the chain. On a lattice, each coordinate counts the customers in one queue.',
    }),
  })),
  outputs: {
    consistent: { label: 'Consistent', help: 'The cells agree with each other, so the product form holds.' },
    cells: { label: 'Cells' },
    brokenCells: {
      label: 'Broken cells',
      help: 'Cells whose own transitions do not lead from each state to every other.',
    },
    broken: { label: 'The broken cells', columns: { cell: { label: 'Cell' }, states: { label: 'States' } } },
    violation: {
      label: 'Failing cycle',
      columns: { path: { label: 'States along it' }, product: { label: "Product of the cells' ratios" } },
    },
    reversible: { label: 'Reversible' },
    probabilities: SHARE,
  },
  example: {
    transitions: [
      { from: '0,0', to: '1,0', rate: 1 },
      { from: '1,0', to: '0,1', rate: 2 },
      { from: '0,1', to: '0,0', rate: 3 },
      { from: '1,0', to: '2,0', rate: 1 },
      { from: '2,0', to: '1,1', rate: 2 },
      { from: '1,1', to: '1,0', rate: 3 },
      { from: '0,1', to: '1,1', rate: 1 },
      { from: '1,1', to: '0,2', rate: 4 },
      { from: '0,2', to: '0,1', rate: 3 },
    ],
  },
  exampleNote:
    'Two relays in series with room for two packets in all; a state counts the packets at each. The first relay works twice as fast in state 1,1, which breaks the product form.',
  solve({ transitions }) {
    const chain = readCellChain(transitions);
    const namesOf = (states: number[]): string[] => states.map((state) => chain.states[state]);
    const broken = chain.cells.filter(({ logWeights }) => !logWeights);
    const cycle = broken.length ? null : failingCycle(chain);
    const weights = balanceWeights(chain.states.length, chain.transitions);
    const law = weights.law();
    return {
      consistent: broken.length === 0 && cycle === null,
      cells: chain.cells.length,
      brokenCells: broken.length,
      broken: broken.map(({ name, states }) => ({ cell: name, states: namesOf(states) })),
      violation: cycle && { path: namesOf(cycle.states), product: finiteOrNull(Math.exp(cycle.logProduct)) },
      reversible: isReversible(chain.transitions, weights),
      probabilities: Object.fromEntries(chain.states.map((name, state) => [name, law[state]])),
    };
  },
  figures({ transitions }, { probabilities }) {
    const chain = readCellChain(transitions);
    const bars = chain.states.map((name): [string, number] => [name, probabilities[name]]);
    const law = bars.map(([, share]) => share);
    return [cellDiagram('The chain and its cells', chain, law), barPlot('Time in each state', 'State', SHARE, bars)];
  },
  proposals: ({ transitions }, { consistent }) => (consistent ? [] : proposeRepairs(transitions)),
});
