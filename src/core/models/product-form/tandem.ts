import { expectation, lawFromLogs } from '../../numeric/distribution';
import type { Transition } from '../../numeric/gth';
import { balanceWeights } from '../chains/balance';
import { finiteOrNull } from '../outputs';
import type { NamedTransition } from './cell-chain';

export interface TandemQueues {
  arrivalRate: number;
  serviceRate1: number;
  serviceRate2: number;
  capacity1: number;
  capacity2: number;
}

export type Protocol = 'usual' | 'wholeCells';

export interface TandemMeans {
  states: number;
  throughput: number;
  lossProbability: number;
  meanQueue1: number;
  meanQueue2: number;
  meanDelay: number | null;
}

/** Two finite queues in series. States are numbered row by row, so the one with both queues full comes last. */
export class Tandem {
  readonly states: number;
  private readonly width: number;

  constructor(
    private readonly queues: TandemQueues,
    private readonly protocol: Protocol,
  ) {
    this.width = queues.capacity1 + 1;
    this.states = this.width * (queues.capacity2 + 1) - Number(protocol === 'wholeCells');
  }

  pointOf(state: number): [first: number, second: number] {
    return [state % this.width, Math.floor(state / this.width)];
  }

  transitions(): Transition[] {
    const { arrivalRate, serviceRate1, serviceRate2, capacity1, capacity2 } = this.queues;
    const transitions: Transition[] = [];
    for (let state = 0; state < this.states; state++) {
      const [first, second] = this.pointOf(state);
      if (this.admits(state)) transitions.push([state, state + 1, arrivalRate]);
      if (first > 0 && second < capacity2) transitions.push([state, state - 1 + this.width, serviceRate1]);
      if (second > 0 && (this.protocol === 'usual' || first < capacity1))
        transitions.push([state, state - this.width, serviceRate2]);
    }
    return transitions;
  }

  namedTransitions(): NamedTransition[] {
    return this.transitions().map(([from, to, rate]) => ({
      from: this.pointOf(from).join(),
      to: this.pointOf(to).join(),
      rate,
    }));
  }

  law(): Float64Array {
    if (this.protocol === 'usual') return balanceWeights(this.states, this.transitions()).law();
    const { arrivalRate, serviceRate1, serviceRate2 } = this.queues;
    const [logLoad1, logLoad2] = [serviceRate1, serviceRate2].map((rate) => Math.log(arrivalRate) - Math.log(rate));
    return lawFromLogs(
      new Float64Array(this.states).map((_, state) => {
        const [first, second] = this.pointOf(state);
        return first * logLoad1 + second * logLoad2;
      }),
    );
  }

  means(): TandemMeans {
    const law = this.law();
    const throughput = this.queues.arrivalRate * expectation(law, (state) => Number(this.admits(state)));
    const [meanQueue1, meanQueue2] = [0, 1].map((queue) => expectation(law, (state) => this.pointOf(state)[queue]));
    return {
      states: this.states,
      throughput,
      lossProbability: Math.min(
        1,
        expectation(law, (state) => Number(!this.admits(state))),
      ),
      meanQueue1,
      meanQueue2,
      meanDelay: finiteOrNull((meanQueue1 + meanQueue2) / throughput),
    };
  }

  private admits(state: number): boolean {
    const [first, second] = this.pointOf(state);
    return first < this.queues.capacity1 && (this.protocol === 'usual' || second < this.queues.capacity2);
  }
}
