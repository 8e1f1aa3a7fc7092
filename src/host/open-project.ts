import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { InputError } from '../core/input/input-error';
import type { Plan } from '../core/plan/schema';
import { ProjectFile } from '../store/project-file';
import type { ProjectState } from './api';
import { isProjectFile, loadPlan, stemOf } from './files';
import type { UserData } from './user-data';

interface Opened {
  file: ProjectFile;
  key: string;
  /** The revision of an untitled project when it was made: still at it, the project holds no work. */
  pristineRevision?: number;
}

/** The one project that a window has open, from opening to closing. */
export class OpenProject {
  private opened: Opened | null = null;

  constructor(private readonly userData: UserData) {}

  get isOpen(): boolean {
    return this.opened !== null;
  }

  get stamp(): string {
    return this.opened ? `${this.opened.key}/${this.opened.file.revision}` : '';
  }

  /** The file, provided the page that asks has seen its latest state. */
  fileAt(stamp: string): ProjectFile {
    if (!this.opened || stamp !== this.stamp)
      throw new InputError('', 'another browser tab has changed or closed this project');
    return this.opened.file;
  }

  state(): ProjectState {
    const file = this.fileAt(this.stamp);
    const path = this.userData.isUntitled(file.path) ? null : file.path;
    return { path, stamp: this.stamp, plan: file.plan, versions: file.versions() };
  }

  title(): string {
    const { plan, path } = this.fileAt(this.stamp);
    return plan.name || (this.userData.isUntitled(path) ? 'Untitled plan' : stemOf(path));
  }

  createUntitled(plan: Plan): ProjectState {
    const file = ProjectFile.create(this.userData.newUntitledPath(), plan);
    return this.switchTo(file, file.revision);
  }

  open(path: string): ProjectState {
    return isProjectFile(path) ? this.switchTo(ProjectFile.open(path)) : this.createUntitled(loadPlan(path));
  }

  saveAs(stamp: string, path: string): ProjectState {
    const { opened } = this;
    // A page that fell behind may still save its work under a new name, as long as this is its project.
    const source = opened && stamp.startsWith(opened.key) ? opened.file : null;
    if (!source) throw new InputError('', 'another browser tab has closed this project');
    if (source.path === path && source.isCurrent()) return this.state();
    source.copyTo(path);
    const state = this.switchTo(ProjectFile.open(path));
    if (this.userData.isUntitled(source.path) && source.path !== path) rmSync(source.path, { force: true });
    return state;
  }

  close(): void {
    if (!this.opened) return;
    const { file, pristineRevision } = this.opened;
    const holdsNoWork = file.revision === pristineRevision && file.isCurrent() && file.versions().length === 0;
    if (!holdsNoWork) this.userData.remember({ path: file.path, name: this.title() });
    this.opened = null;
    file.close();
    if (holdsNoWork) rmSync(file.path, { force: true });
  }

  private switchTo(file: ProjectFile, pristineRevision?: number): ProjectState {
    if (this.opened?.file.path === file.path) this.opened.pristineRevision = undefined;
    this.close();
    this.opened = { file, key: randomUUID(), pristineRevision };
    this.userData.remember({ path: file.path, name: this.title() });
    return this.state();
  }
}
