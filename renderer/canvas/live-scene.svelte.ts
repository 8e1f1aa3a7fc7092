import type { InSteps } from '../../src/report/scene/in-steps';
import { stack, type Scene } from '../../src/report/scene/scene';
import { nextTurn } from '../engine/next-turn';

const SLICE_MS = 30;

type Wanted = Scene | InSteps<Scene>;

/**
 * A scene that follows what `describe` reads. One that takes long is built in slices, while the one before stays on show.
 * What was begun is finished first, or a drag in a large plan would never be drawn.
 */
export class LiveScene {
  private readonly wanted = $derived.by(() => this.describe());
  private turns = $state(0);
  private building: InSteps<Scene> | null = null;
  private built: { steps: Wanted | null; scene: Scene } = { steps: null, scene: stack() };
  private isWaiting = false;
  private readonly progress = $derived.by(() => {
    void this.turns;
    return this.advance(this.wanted);
  });
  readonly scene = $derived(this.progress.scene);
  readonly isBehind = $derived(this.progress.steps !== this.wanted);

  constructor(private readonly describe: () => Wanted) {}

  private advance(wanted: Wanted): typeof this.built {
    if (!('next' in wanted)) {
      this.building = null;
      return (this.built = { steps: wanted, scene: wanted });
    }
    if (this.isWaiting || this.built.steps === wanted) return this.built;
    const [steps, deadline] = [this.building ?? wanted, performance.now() + SLICE_MS];
    this.building = null;
    let step = steps.next();
    while (!step.done && performance.now() < deadline) step = steps.next();
    if (step.done) this.built = { steps, scene: step.value ?? this.built.scene };
    else this.building = steps;
    if (this.built.steps !== wanted) void this.resume();
    return this.built;
  }

  private async resume(): Promise<void> {
    this.isWaiting = true;
    await nextTurn();
    this.isWaiting = false;
    this.turns++;
  }
}
