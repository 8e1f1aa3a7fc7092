import type { Progress } from '../../src/core/analysis/results';
import type { Plan } from '../../src/core/plan/schema';
import { EngineThread, type Outcome } from './engine-thread';
import type { TaskName, Tasks } from './messages';

/** During a drag, work younger than this may finish: cancelling at every move would never show a result. */
const PATIENCE_MS = 400;
/** Work that does not pause for this long cannot hear a cancel, so its worker is ended. */
const SILENCE_MS = 2500;

export interface Question<Name extends TaskName> {
  plan: Plan;
  options: Tasks[Name]['options'];
}

export interface Answer<Name extends TaskName> extends Question<Name> {
  result: Tasks[Name]['result'];
}

/** Keeps one engine task answered for the latest plan it was asked about. Plans it had no time for are skipped. */
export class LiveTask<Name extends TaskName> {
  /** The newest result, with the plan it belongs to. It may still be being refined. */
  answer = $state.raw<Answer<Name> | null>(null);
  status = $state<'idle' | 'working' | 'cancelled' | 'failed'>('idle');
  progress = $state.raw<Progress<unknown> | null>(null);
  failure = $state('');

  protected readonly thread = new EngineThread();
  protected waiting: Question<Name> | null = null;
  private running = false;
  /** Whether the running question has its answer, and is only being refined. */
  protected isAnswered = false;
  private watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly task: Name) {}

  ask(plan: Plan, options: Tasks[Name]['options']): void {
    this.waiting = { plan, options };
    if (this.isAnswered) this.thread.cancel();
    if (this.running) this.expectAnswer();
    else void this.work();
  }

  cancel(): void {
    this.waiting = null;
    this.thread.cancel();
    if (this.running) this.expectAnswer();
  }

  stop(): void {
    this.waiting = null;
    this.thread.stop();
  }

  protected run(question: Question<Name>): Promise<Outcome<Tasks[Name]['result']>> {
    const startedAt = performance.now();
    return this.thread.run(this.task, question.plan, question.options, (progress) => {
      this.heardFromWorker();
      this.progress = progress;
      if (progress.partial) this.answer = { ...question, result: progress.partial };
      this.isAnswered ||= progress.isAnswered === true;
      if (this.waiting && (this.isAnswered || performance.now() - startedAt > PATIENCE_MS)) this.thread.cancel();
    });
  }

  private expectAnswer(): void {
    this.watchdog ??= setTimeout(() => this.thread.stop(), SILENCE_MS);
  }

  private heardFromWorker(): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }

  private async work(): Promise<void> {
    this.running = true;
    this.status = 'working';
    while (this.waiting) {
      const question = this.waiting;
      this.waiting = null;
      const outcome = await this.run(question);
      this.isAnswered = false;
      this.heardFromWorker();
      if (outcome.type === 'done') this.answer = { ...question, result: outcome.result };
      if (outcome.type === 'failed') this.failure = outcome.message;
      if (!this.waiting) this.status = outcome.type === 'done' ? 'idle' : outcome.type;
    }
    this.running = false;
    this.progress = null;
  }
}

/** A task that lives as long as the component that makes it. */
export function useTask<Name extends TaskName>(name: Name): LiveTask<Name> {
  const task = new LiveTask(name);
  $effect(() => () => task.stop());
  return task;
}
