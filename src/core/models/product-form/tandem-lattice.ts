import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { formatNumber } from '../../text/format';
import { MAX_DIAGRAM_NODES, type Diagram, type Plot } from '../figures';
import { defineModel } from '../model';
import { affordablePoints, curve, evenSteps, markAt } from '../plotting';
import { WHETHER_PRODUCT_FORM } from '../questions';
import { readCellChain, type CellChain } from './cell-chain';
import { cellDiagram } from './cell-diagram';
import { isConsistent } from './consistency';
import * as fields from './fields';
import { MAX_REPAIRED_TRANSITIONS, proposeRepairs } from './repairs';
import { Tandem, type Protocol, type TandemMeans, type TandemQueues } from './tandem';

const MAX_STATES = 250_000;
const MAX_STATES_TIMES_DIAGONAL = 7.2e6;
const MAX_NAMED_CELLS = 200;
const SIDE = Math.sqrt(MAX_DIAGRAM_NODES) - 1;
const LABELS = { usual: 'Usual protocol', wholeCells: 'Whole cells only' };
const THROUGHPUT = { label: 'Throughput', unit: 'packets/s' };

const rate = (label: string, help: string): z.ZodNumber =>
  field(z.number().gt(0).min(1e-100).max(1e100), { label, unit: 'packets/s', help });
const capacity = (label: string): z.ZodNumber =>
  field(count(1, 1e9), { label, unit: 'packets', help: 'With the packet in service.' });

const COLUMNS = {
  productForm: fields.PRODUCT_FORM,
  states: fields.STATES,
  throughput: THROUGHPUT,
  lossProbability: { label: 'Packets lost', unit: '%' },
  meanQueue1: { label: 'Mean first queue', unit: 'packets' },
  meanQueue2: { label: 'Mean second queue', unit: 'packets' },
  meanDelay: { label: 'Mean delay', unit: 's' },
};

const statesOf = (queues: TandemQueues): number => new Tandem(queues, 'usual').states;

/** Rough steps for solving both protocols. */
const stepsOf = (queues: TandemQueues): number =>
  statesOf(queues) * (2000 + Math.min(queues.capacity1, queues.capacity2) ** 2);

/** The far corner of the lattice, as large as can be drawn. All cells repeat those of the corner, so it settles the verdict. */
function cornerOf(queues: TandemQueues, protocol: Protocol): CellChain {
  const { capacity1, capacity2 } = queues;
  const corner = { ...queues, capacity1: Math.min(capacity1, SIDE), capacity2: Math.min(capacity2, SIDE) };
  const moved = (name: string): string => {
    const [first, second] = name.split(',').map(Number);
    return `${first + capacity1 - corner.capacity1},${second + capacity2 - corner.capacity2}`;
  };
  return readCellChain(
    new Tandem(corner, protocol)
      .namedTransitions()
      .map(({ from, to, rate }) => ({ from: moved(from), to: moved(to), rate })),
  );
}

/** The cells that the two full edges cut short, named by their lower left corner. */
function brokenCellsOf({ capacity1, capacity2 }: TandemQueues): { cell: string; states: string[] }[] {
  const along = (length: number): number[] => Array.from({ length: Math.min(length, MAX_NAMED_CELLS) }, (_, k) => k);
  return [
    ...along(capacity1).map((k) => [`${k},${capacity2}`, `${k + 1},${capacity2}`]),
    ...along(capacity2).map((k) => [`${capacity1},${k}`, `${capacity1},${k + 1}`]),
  ].map((states) => ({ cell: states[0], states }));
}

function latticeDiagram(queues: TandemQueues, protocol: Protocol): Diagram {
  const tandem = new Tandem(queues, protocol);
  const law = tandem.law();
  const corner = cornerOf(queues, protocol);
  const shares = (corner.points ?? []).map(([first, second]) => law[first + (queues.capacity1 + 1) * second]);
  const remark = shares.length < law.length ? ' Only the corner in which both queues fill up is shown.' : '';
  return cellDiagram(
    LABELS[protocol],
    corner,
    shares,
    ` The first queue grows to the right, the second upward.${remark}`,
  );
}

function throughputPlot(queues: TandemQueues, usual: TandemMeans, protocols: Protocol[], points: number): Plot {
  const highest = Math.max(2 * Math.min(queues.serviceRate1, queues.serviceRate2), 1.2 * queues.arrivalRate);
  const throughputAt = (protocol: Protocol) => (arrivalRate: number) =>
    new Tandem({ ...queues, arrivalRate }, protocol).means().throughput;
  return {
    type: 'plot',
    title: 'Throughput against load',
    x: { label: 'Arrival rate', unit: 'packets/s' },
    y: THROUGHPUT,
    series: protocols.map((protocol) =>
      curve(
        LABELS[protocol],
        evenSteps(highest / 50, highest, points),
        throughputAt(protocol),
        protocol === 'usual' ? 'line' : 'dashed',
      ),
    ),
    marks: markAt(queues.arrivalRate, usual.throughput, LABELS.usual),
  };
}

export const tandemLatticeModel = defineModel({
  id: 'tandem-lattice',
  title: 'Two finite queues in series',
  summary: 'Loss and delay of two buffers in series, beside the changed protocol that has a product form.',
  question: WHETHER_PRODUCT_FORM,
  method: 'exact',
  assumptions: [
    'Arrivals are a Poisson stream and service times are exponential.',
    'Usually a full first queue loses arrivals, and a full second queue halts the first.',
    'With whole cells only, a full second queue also loses arrivals, and a full first queue halts the second. That is another system, not an approximation of the usual one.',
  ],
  source: fields.LAZAR_ROBERTAZZI,
  input: lazyObject(() => ({
    arrivalRate: rate('Arrival rate', 'Packets offered to the first queue.'),
    serviceRate1: rate('First service rate', 'How fast the first queue passes packets to the second.'),
    serviceRate2: rate('Second service rate', 'How fast the second queue sends packets on.'),
    capacity1: capacity('First buffer'),
    capacity2: capacity('Second buffer'),
  })),
  outputs: {
    usual: { label: LABELS.usual, columns: COLUMNS },
    wholeCells: { label: LABELS.wholeCells, columns: COLUMNS },
    broken: {
      label: 'Broken cells of the usual protocol',
      help: `At most ${MAX_NAMED_CELLS} along each edge are listed.`,
      columns: { cell: { label: 'Cell' }, states: { label: 'States' } },
    },
  },
  example: { arrivalRate: 80, serviceRate1: 120, serviceRate2: 100, capacity1: 3, capacity2: 2 },
  exampleNote:
    'A two-hop relay path with small buffers. The cells along both full edges are broken; dropping their transitions gives a product form, but a system that loses more.',
  solve(queues) {
    const states = statesOf(queues);
    // Elimination holds one diagonal of the lattice for each state.
    const diagonal = Math.min(queues.capacity1, queues.capacity2 / 2) + 1;
    if (states > MAX_STATES || states * diagonal > MAX_STATES_TIMES_DIAGONAL)
      throw new InputError(
        '',
        `the lattice has ${formatNumber(states)} states, too many to solve; two buffers of 240 fit, or one longer if the other is shorter`,
      );
    const resultOf = (protocol: Protocol): TandemMeans & { productForm: boolean } => ({
      productForm: isConsistent(cornerOf(queues, protocol)),
      ...new Tandem(queues, protocol).means(),
    });
    return { usual: resultOf('usual'), wholeCells: resultOf('wholeCells'), broken: brokenCellsOf(queues) };
  },
  figures(queues, { usual }) {
    const steps = stepsOf(queues);
    const points = affordablePoints(steps, 24);
    return [
      ...(steps < 2e8 ? [latticeDiagram(queues, 'usual')] : []),
      latticeDiagram(queues, 'wholeCells'),
      points
        ? throughputPlot(queues, usual, ['usual', 'wholeCells'], points)
        : throughputPlot(queues, usual, ['wholeCells'], affordablePoints(20 * usual.states) || 5),
    ];
  },
  // No rate mends a broken cell, and this model has no field for a transition, so the repairs are for partial-balance.
  proposals: (queues, { usual }) =>
    3 * usual.states > MAX_REPAIRED_TRANSITIONS
      ? []
      : proposeRepairs(new Tandem(queues, 'usual').namedTransitions()).map((repair) => ({
          ...repair,
          model: 'partial-balance',
        })),
});
