import '../no-eval';
import type { Progress } from '../../src/core/analysis/results';
import { messageOf } from '../../src/core/input/input-error';
import { applyDiff } from '../../src/core/plan/diff';
import { emptyPlan } from '../../src/core/plan/parse';
import type { Plan } from '../../src/core/plan/schema';
import { withHelpers } from './helper-threads';
import { inParts, joiningParts, type ListPart } from './long-lists';
import type { Reply, Request } from './messages';
import { nextTurn } from './next-turn';
import { TASKS } from './tasks';

/** How long to work before reporting progress. */
const SLICE_MS = 80;
/** A cancel, and the results of helper threads, are let in this often. */
const TURN_MS = 10;
/** An answer is refined only once the plan has rested this long, so that a drag never waits for it. */
const REST_MS = 200;

let plan = emptyPlan();
let cancelled = false;
let wake = (): void => undefined;

type Steps = Generator<Progress<unknown>, unknown>;

function* stepsOf({ task, options }: Request & { type: 'run' }): Steps {
  const work = (TASKS[task] as (plan: Plan, options: unknown) => object)(plan, options);
  return 'next' in work ? yield* work as Steps : work;
}

function send(reply: Reply): void {
  for (const message of inParts(reply)) postMessage(message);
}

async function run(steps: Steps): Promise<Reply> {
  let sliceStart = performance.now();
  let turnStart = sliceStart;
  let partial: unknown;
  for (;;) {
    const step = steps.next();
    if (step.done) return { type: 'done', result: step.value };
    partial = step.value.partial ?? partial;
    const { isAnswered } = step.value;
    if (performance.now() - turnStart > TURN_MS) {
      await nextTurn();
      // First answers may start from a partial result, so the page must not miss one.
      if (cancelled && partial) send({ type: 'progress', progress: { ...step.value, partial } });
      if (cancelled) return { type: 'cancelled' };
      turnStart = performance.now();
    }
    if (!isAnswered && performance.now() - sliceStart < SLICE_MS) continue;
    send({ type: 'progress', progress: { ...step.value, partial } });
    partial = undefined;
    await new Promise<void>((resume) => {
      wake = resume;
      setTimeout(resume, isAnswered ? REST_MS : 0);
    });
    if (cancelled) return { type: 'cancelled' };
    sliceStart = performance.now();
  }
}

// A worker that ends says nothing, but it lets go of its locks. The page is told which one to wait for.
const lifeLock = crypto.randomUUID();
void navigator.locks.request(lifeLock, () => new Promise(() => postMessage(lifeLock)));

const take = joiningParts<Request>((request) => {
  cancelled = request.type === 'cancel';
  if (request.type === 'cancel') return wake();
  plan = applyDiff(plan, request.diff);
  void withHelpers(() => run(stepsOf(request)))
    .catch((error: unknown): Reply => ({ type: 'failed', message: messageOf(error) }))
    .then(send);
});
addEventListener('message', ({ data }: MessageEvent<Request | ListPart>) => take(data));
