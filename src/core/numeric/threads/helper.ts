import { attempt, type Attempt, type Batch, type Order, type Report, type ThreadJob } from './job';

/** How long a helper works before it looks for new orders. */
const SLICE_MS = 30;

type AnyJob = ThreadJob<never, unknown, never>;

/** A helper thread's side of the pool. Returns what takes its orders. `nextTurn` lets waiting messages in. */
export function serveJobs(
  jobs: readonly AnyJob[],
  report: (report: Report) => void,
  nextTurn: () => Promise<unknown>,
): (order: Order) => void {
  let queue: Generator<unknown, void>[] = [];
  let shared: unknown;
  let isWorking = false;

  function* answer({ round, job: name, inputs }: Batch, common: unknown): Generator<unknown, void> {
    const [job, startedAt] = [jobs.find((each) => each.name === name), Date.now()];
    const attempts: Attempt<unknown>[] = [];
    for (const input of inputs) attempts.push(job ? yield* attempt(job, input as never, common as never) : null);
    report({ round, attempts, ms: Date.now() - startedAt });
  }

  async function work(): Promise<void> {
    isWorking = true;
    while (queue.length) {
      const sliceEnd = Date.now() + SLICE_MS;
      while (queue.length && Date.now() < sliceEnd) if (queue[0].next().done) queue.shift();
      await nextTurn();
    }
    isWorking = false;
  }

  report('ready');
  return (order) => {
    if (order === 'drop') return void ([queue, shared] = [[], undefined]);
    if ('shared' in order) shared = order.shared;
    queue.push(answer(order, shared));
    if (!isWorking) void work();
  };
}
