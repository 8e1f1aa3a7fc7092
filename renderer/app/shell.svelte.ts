import { createContext } from 'svelte';
import type { ModelSwitch } from '../../src/core/plan/model-switches';
import type { Finding } from '../../src/core/analysis/results';
import { InputError, messageOf } from '../../src/core/input/input-error';
import type { LayoutGenerator } from '../../src/core/plan/generators/generator';
import { plural } from '../../src/core/text/format';
import type { ImportOptions } from '../../src/formats/options';
import type { HostStatus, ImportSource, ProjectState } from '../../src/host/api';
import { callHost } from '../host/client';
import type { Pages } from './floor-picture';
import { Workspace } from './workspace.svelte';

export type DialogRequest =
  | { type: 'message'; title: string; text: string }
  | { type: 'confirm'; title: string; text: string; action: string; answer: (yes: boolean) => void }
  | {
      type: 'file';
      purpose: 'open' | 'save';
      files: string[];
      suggestedName: string;
      answer: (name: string | null) => void;
    }
  | { type: 'page'; name: string; pages: Pages; answer: (page: number | null) => void }
  | { type: 'import'; sources: ImportSource[]; options?: ImportOptions }
  | { type: 'optimize'; goal?: 'plan-wifi' }
  | { type: 'generator'; generator: LayoutGenerator }
  | { type: 'switch'; to: ModelSwitch }
  | { type: 'remedy'; finding: Finding }
  | { type: 'base-map' | 'calibrate' | 'export' | 'save-version' | 'manual' | 'palette' | 'presets' | 'shortcuts' };

const NOTICE_MS = 5000;

/** The window as a whole: which project is open, and what is being asked or told. */
export class Shell {
  status = $state.raw<HostStatus | null>(null);
  workspace = $state.raw<Workspace | null>(null);
  dialog = $state.raw<DialogRequest | null>(null);
  notice = $state('');
  /** What is under way that the user waits for. */
  tasks = $state.raw<{ text: string }[]>([]);
  private noticeTimer: ReturnType<typeof setTimeout> | undefined;

  /** Shows whatever the host has open: a project, or else the welcome screen. */
  async refresh(): Promise<void> {
    const status = await callHost('status', {});
    this.show(status.project);
    this.status = status;
  }

  show(project: ProjectState | null): void {
    this.workspace?.close();
    this.workspace = project && new Workspace(project);
    const [first, ...more] = project?.warnings ?? [];
    if (first) this.notify(`${first}.${more.length ? ` Likewise ${plural(more.length, 'more field')}.` : ''}`);
  }

  notify(text: string): void {
    this.notice = text;
    clearTimeout(this.noticeTimer);
    this.noticeTimer = setTimeout(() => (this.notice = ''), NOTICE_MS);
  }

  /** Shows `text` with a progress bar for as long as `work` takes. */
  async showProgress<Result>(text: string, work: () => Promise<Result>): Promise<Result> {
    const task = { text };
    [this.tasks, this.notice] = [[...this.tasks, task], ''];
    try {
      return await work();
    } finally {
      this.tasks = this.tasks.filter((other) => other !== task);
    }
  }

  /** Runs something the user asked for, and shows its failure under `title`. */
  async attempt(title: string, work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      const ours = error instanceof InputError ? '' : 'This is a fault in Cellwright: ';
      this.dialog = { type: 'message', title, text: ours + messageOf(error) };
    }
  }

  /** Shows a dialog, and resolves to its answer. */
  ask<Answer>(request: (answer: (value: Answer) => void) => DialogRequest): Promise<Answer> {
    return new Promise((resolve) => {
      this.dialog = request((value) => {
        this.dialog = null;
        resolve(value);
      });
    });
  }
}

export const [useShell, provideShell] = createContext<Shell>();
