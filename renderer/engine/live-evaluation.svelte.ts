import { untrack } from 'svelte';
import { firstAnswerFrom, mayStartFromPartial, type FirstAnswer } from '../../src/core/analysis/first-answer/changes';
import type { Evaluation } from '../../src/core/analysis/results';
import type { Plan } from '../../src/core/plan/schema';
import type { Outcome } from './engine-thread';
import { LiveTask, type Answer, type Question } from './live-task.svelte';

/** Final answers that come within this time can follow a drag by themselves. */
const QUICK_MS = 50;
/** A move that changes nothing is answered at once, so a slow answer is forgotten only by this factor at a time. */
const FORGETTING = 0.6;
/** The final answer is begun once a drag has rested this long. */
const REST_MS = 150;

/** The plan's evaluation. Where that is slow, a moved node gets a first answer, which never becomes `answer`. */
export class LiveEvaluation extends LiveTask<'evaluate'> {
  /** With the answer that it stands in for. */
  private standIn: { plan: Plan; evaluation: FirstAnswer; replaces: unknown } | null = null;
  /** A new stand-in shows with the next move, or else the next frame, so that a frame's scene is built only once. */
  private frames = $state(0);
  /** What the worker's first answers start from. */
  private final: Answer<'evaluate'> | null = null;
  private finalMs = 0;
  private endRest = (): void => undefined;

  constructor(private readonly editor: { plan: Plan; committed: Plan }) {
    super('evaluate');
  }

  /** For showing only. Null once anything of the final answer has come, or when none will. */
  readonly first = $derived.by((): { plan: Plan; evaluation: FirstAnswer } | null => {
    void [this.frames, this.editor.plan];
    const { status, answer, standIn } = this;
    return status === 'working' && standIn?.replaces === answer ? standIn : null;
  });

  override ask(plan: Plan): void {
    // An effect that asks must not come to depend on the answer.
    untrack(() => super.ask(plan, null));
    this.endRest();
  }

  override stop(): void {
    super.stop();
    this.endRest();
  }

  protected override async run(question: Question<'evaluate'>): Promise<Outcome<Evaluation>> {
    const { final } = this;
    const { plan } = question;
    if (final && final.plan !== plan && this.finalMs > QUICK_MS) {
      const first = await this.thread.run('firstAnswer', plan, null, () => undefined);
      if (first.type === 'cancelled') return first;
      // Whatever went wrong with it, the final answer will say.
      if (first.type === 'done' && first.result) {
        this.standIn = { plan, evaluation: firstAnswerFrom(final.result, first.result, plan), replaces: this.answer };
        requestAnimationFrame(() => this.frames++);
        this.progress = null;
        if (this.waiting || (this.editor.plan !== this.editor.committed && !(await this.rests())))
          return { type: 'cancelled' };
        this.isAnswered = true;
      }
    }
    if (!this.isAnswered && this.standIn) [this.standIn, this.frames] = [null, this.frames + 1];
    const [startedAt, earlier] = [performance.now(), this.answer];
    const outcome = await super.run(question);
    const partial = this.answer !== earlier && this.answer && mayStartFromPartial(this.answer.result) && this.answer;
    if (outcome.type === 'done') this.final = { ...question, result: outcome.result };
    else if (partial) this.final = partial;
    else return outcome;
    this.finalMs = Math.max(performance.now() - startedAt, FORGETTING * this.finalMs);
    return outcome;
  }

  private rests(): Promise<boolean> {
    return new Promise((resolve) => {
      this.endRest = () => resolve(false);
      setTimeout(resolve, REST_MS, true);
    });
  }
}
