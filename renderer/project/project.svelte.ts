import { messageOf } from '../../src/core/input/input-error';
import { isEmptyDiff } from '../../src/core/plan/diff';
import type { Plan } from '../../src/core/plan/schema';
import { baseNameOf } from '../../src/core/text/file-name';
import type { FileTrouble, ProjectState, VersionInfo, VersionTotals } from '../../src/host/api';
import { callHost } from '../host/client';
import { Editor } from './editor.svelte';
import { sharedDiff } from './shared-diff';

/** The open project: keeps its file in step with the editor, and holds its versions. */
export class Project {
  readonly editor: Editor;
  path = $state<string | null>(null);
  versions = $state.raw<VersionInfo[]>([]);
  readOnly = $state(false);
  /** What others have done to the file, as last seen. */
  trouble = $state.raw<FileTrouble | null>(null);
  /** Why the last attempt to store failed. The edits stay in the editor, and go with the next attempt. */
  private writeFailure = $state<string | null>(null);
  /** Whether the file may no longer hold even what was stored. */
  private readonly isFileLost = $derived(this.trouble !== null && this.trouble.kind !== 'changed');
  /** What the file is known to hold. */
  private stored: Plan;
  stamp = '';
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
    return this.stored === this.editor.committed && !this.isFileLost;
  }

  /** Why the file does not hold the plan on screen. */
  get storeFailure(): string | null {
    return this.trouble?.message ?? this.writeFailure;
  }

  /** Resolves to whether every edit is now in the file. */
  store(): Promise<boolean> {
    return this.inTurn(async () => {
      if (this.stored === this.editor.committed) await this.lookAtFile();
      await this.sendEdits();
      return !this.isFileLost;
    }).catch(() => false);
  }

  /** Notices a file that was removed or changed while nothing was edited here. */
  check(): Promise<void> {
    return this.inTurn(() => this.lookAtFile());
  }

  /** Takes what the file holds now, as one step: Undo brings back what was on screen. */
  reload(): Promise<void> {
    return this.inTurn(async () => this.takeOver('Reload', await callHost('reloadProject', { stamp: this.stamp })));
  }

  /** Runs a call that needs the file to hold every edit. */
  whenStored<T>(call: (stamp: string) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      await this.sendEdits();
      return call(this.stamp);
    });
  }

  /** Works even when the present file can no longer be written, or is gone. */
  saveAs(path: string): Promise<void> {
    return this.inTurn(async () => {
      this.adopt(await callHost('saveProjectAs', { stamp: this.stamp, path, plan: this.editor.committed }));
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
    return this.whenStored(async (stamp) =>
      this.takeOver('Restore version', await callHost('restoreVersion', { stamp, name })),
    );
  }

  /** For a long call that only reads. Only starting it waits its turn, so edits go on being stored meanwhile. */
  async startWhenStored<T>(call: (stamp: string) => Promise<T>): Promise<T> {
    const { answer } = await this.whenStored((stamp) => Promise.resolve({ answer: call(stamp) }));
    return answer;
  }

  private adopt({ path, stamp, plan, versions, readOnly }: ProjectState): void {
    this.path = path;
    this.stamp = stamp;
    this.stored = plan;
    this.versions = versions;
    this.readOnly = readOnly;
    this.trouble = null;
  }

  private takeOver(label: string, state: ProjectState): Promise<void> {
    this.editor.commit(label, state.plan, { isChecked: true });
    this.adopt(state);
    return this.sendEdits();
  }

  private async lookAtFile(): Promise<void> {
    // A server that has stopped takes nothing out of the file.
    const check = await callHost('checkProject', { stamp: this.stamp }).catch(() => null);
    if (!check) return;
    if (check.trouble?.message !== this.trouble?.message) this.trouble = check.trouble;
    if (check.versions && check.versions.length !== this.versions.length) this.versions = check.versions;
    this.readOnly = check.readOnly;
  }

  /** Each call needs the stamp that the one before returned, so they go one at a time. */
  private inTurn<T>(call: () => Promise<T>): Promise<T> {
    const result = this.queue.then(call);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async sendEdits(): Promise<void> {
    const plan = this.editor.committed;
    const diff = sharedDiff(this.stored, plan);
    try {
      if (!isEmptyDiff(diff)) {
        ({ stamp: this.stamp } = await callHost('applyDiff', { stamp: this.stamp, diff }));
        this.trouble = null;
      }
      this.stored = plan;
      this.writeFailure = null;
    } catch (error) {
      this.writeFailure = messageOf(error);
      await this.lookAtFile();
      throw error;
    }
  }
}
