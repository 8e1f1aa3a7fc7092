import { applyDiff, invertDiff, isEmptyDiff, type PlanDiff } from '../../src/core/plan/diff';
import { checkPlan } from '../../src/core/plan/parse';
import { findRecord, keyOf, type ItemRef } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';
import { sharedDiff } from './shared-diff';

interface Step {
  label: string;
  diff: PlanDiff;
}

/** The plan being edited, its history and the selection. One gesture is one step. */
export class Editor {
  /** The plan after the last finished gesture: what is stored. */
  committed: Plan;
  private previewed = $state.raw<Plan | null>(null);
  private picked = $state.raw<ItemRef[]>([]);
  private done = $state.raw<Step[]>([]);
  private undone = $state.raw<Step[]>([]);

  constructor(plan: Plan) {
    this.committed = $state.raw(plan);
  }

  /** The plan on screen, with any drag in progress. */
  get plan(): Plan {
    return this.previewed ?? this.committed;
  }

  readonly selection = $derived.by(() => this.picked.filter(({ kind, id }) => findRecord(this.committed, kind, id)));

  /** The selected item, if there is exactly one. */
  readonly only = $derived(this.selection.length === 1 ? this.selection[0] : null);
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- Replaced whole, never changed.
  private readonly selectedKeys = $derived(new Set(this.selection.map(keyOf)));

  get undoLabel(): string | undefined {
    return this.done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.undone.at(-1)?.label;
  }

  select(items: ItemRef[]): void {
    this.picked = items;
  }

  isSelected(item: ItemRef): boolean {
    return this.selectedKeys.has(keyOf(item));
  }

  toggle(item: ItemRef): void {
    this.picked = this.isSelected(item)
      ? this.selection.filter((other) => keyOf(other) !== keyOf(item))
      : [...this.selection, item];
  }

  /** Shows a gesture in progress; null abandons it. */
  preview(plan: Plan | null): void {
    this.previewed = plan;
  }

  /** Makes `plan` the next step. One that is not valid throws an `InputError` and changes nothing. */
  commit(label: string, plan: Plan, { isChecked = false } = {}): void {
    this.previewed = null;
    const diff = sharedDiff(this.committed, plan);
    if (isEmptyDiff(diff)) return;
    if (!isChecked) checkPlan(plan);
    this.committed = plan;
    this.done = [...this.done, { label, diff }];
    this.undone = [];
  }

  undo(): void {
    const step = this.done.at(-1);
    if (!step || this.previewed) return;
    this.committed = applyDiff(this.committed, invertDiff(step.diff));
    this.done = this.done.slice(0, -1);
    this.undone = [...this.undone, step];
  }

  redo(): void {
    const step = this.undone.at(-1);
    if (!step || this.previewed) return;
    this.committed = applyDiff(this.committed, step.diff);
    this.undone = this.undone.slice(0, -1);
    this.done = [...this.done, step];
  }
}
