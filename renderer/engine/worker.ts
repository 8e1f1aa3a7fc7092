import '../no-eval';
import { crossCheck } from '../../src/core/analysis/cross-check';
import { evaluateInSteps } from '../../src/core/analysis/evaluate';
import { createLinkCache } from '../../src/core/analysis/links/analyze-links';
import { linkRelations } from '../../src/core/analysis/links/relations';
import type { Progress } from '../../src/core/analysis/results';
import { messageOf } from '../../src/core/input/input-error';
import { applyDiff } from '../../src/core/plan/diff';
import { emptyPlan } from '../../src/core/plan/parse';
import type { Reply, Request } from './messages';

/** How long to work before looking for a cancel and reporting progress. */
const SLICE_MS = 80;

const cache = createLinkCache();
let plan = emptyPlan();
let cancelled = false;

function* stepsOf(request: Request & { type: 'run' }): Generator<Progress<unknown>, unknown> {
  if (request.task === 'relations') return linkRelations(plan, request.options);
  const evaluating = evaluateInSteps(plan, { cache });
  if (request.task === 'evaluate') return yield* evaluating;
  for (;;) {
    const step = evaluating.next();
    if (step.done) return yield* crossCheck(plan, step.value, request.options);
    yield { fraction: 0, stage: step.value.stage };
  }
}

async function run(steps: Generator<Progress<unknown>, unknown>): Promise<Reply> {
  let sliceStart = performance.now();
  let partial: unknown;
  for (;;) {
    const step = steps.next();
    if (step.done) return { type: 'done', result: step.value };
    partial = step.value.partial ?? partial;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    postMessage({ type: 'progress', progress: { ...step.value, partial } } satisfies Reply);
    partial = undefined;
    await new Promise((resume) => setTimeout(resume));
    if (cancelled) return { type: 'cancelled' };
    sliceStart = performance.now();
  }
}

addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  cancelled = request.type === 'cancel';
  if (request.type === 'cancel') return;
  plan = applyDiff(plan, request.diff);
  void run(stepsOf(request))
    .catch((error: unknown): Reply => ({ type: 'failed', message: messageOf(error) }))
    .then((reply) => postMessage(reply));
});
