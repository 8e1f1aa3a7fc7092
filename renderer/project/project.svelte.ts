import { messageOf } from '../../src/core/input/input-error';
import { diffPlans, isEmptyDiff } from '../../src/core/plan/diff';
import type { Plan } from '../../src/core/plan/schema';
import { baseNameOf } from '../../src/core/text/file-name';
import type { ProjectState, VersionInfo, VersionTotals } from '../../src/host/api';
import { callHost } from '../host/client';
import { Editor } from './editor.svelte';

/** The open project: keeps its file in step with the editor, and holds its versions. */
export class Project {
  readonly editor: Editor;
  path = $state<string | null>(null);
  versions = $state.raw<VersionInfo[]>([]);
  /** Why the last attempt to store failed. The edits stay in the editor, and go with the next attempt. */
  storeFailure = $state<string | null>(null);
  /** What the file is known to hold. */
  private stored: Plan;
  private stamp = '';
  private queue: Promise<unknown> = Promise.resolve();

  constructor(state: ProjectState) {
    this.editor = new Editor(state.plan);
    this.stored = $state.raw(state.plan);
    this.adopt(state);
  }

  get fileName(): string | undefined {
    return this.path === null ? undefined : baseNameOf(this.path);
  }

  get title(): string {
    return this.editor.committed.name || this.fileName?.replace(/\.[^.]*$/, '') || 'Untitled plan';
  }

  get isStored(): boolean {
    return this.stored === this.editor.committed;
  }

  /** Resolves to whether every edit is now in the file. */
  store(): Promise<boolean> {
    return this.whenStored(() => Promise.resolve(true)).catch(() => false);
  }

  /** Runs a call that needs the file to hold every edit. */
  whenStored<T>(call: (stamp: string) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      await this.sendEdits();
      return call(this.stamp);
    });
  }

  /** Works even when the present file can no longer be written: the copy is made first, and the edits go into it. */
  saveAs(path: string): Promise<void> {
    return this.inTurn(async () => {
      this.adopt(await callHost('saveProjectAs', { stamp: this.stamp, path }));
      await this.sendEdits();
    });
  }

  async saveVersion(name: string, note: string, totals?: VersionTotals): Promise<void> {
    this.versions = await this.whenStored((stamp) => callHost('saveVersion', { stamp, name, note, totals }));
  }

  readVersion(name: string): Promise<Plan> {
    return this.inTurn(() => callHost('readVersion', { stamp: this.stamp, name }));
  }

  restoreVersion(name: string): Promise<void> {
    return this.whenStored(async (stamp) => {
      const state = await callHost('restoreVersion', { stamp, name });
      this.editor.commit('Restore version', state.plan);
      this.adopt(state);
      await this.sendEdits();
    });
  }

  /** For a long call that only reads. Only starting it waits its turn, so edits go on being stored meanwhile. */
  async startWhenStored<T>(call: (stamp: string) => Promise<T>): Promise<T> {
    const { answer } = await this.whenStored((stamp) => Promise.resolve({ answer: call(stamp) }));
    return answer;
  }

  private adopt({ path, stamp, plan, versions }: ProjectState): void {
    this.path = path;
    this.stamp = stamp;
    this.stored = plan;
    this.versions = versions;
  }

  /** Each call needs the stamp that the one before returned, so they go one at a time. */
  private inTurn<T>(call: () => Promise<T>): Promise<T> {
    const result = this.queue.then(call);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async sendEdits(): Promise<void> {
    const plan = this.editor.committed;
    const diff = diffPlans(this.stored, plan);
    try {
      if (!isEmptyDiff(diff)) ({ stamp: this.stamp } = await callHost('applyDiff', { stamp: this.stamp, diff }));
      this.stored = plan;
      this.storeFailure = null;
    } catch (error) {
      this.storeFailure = messageOf(error);
      throw error;
    }
  }
}
