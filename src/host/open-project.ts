import { randomUUID } from 'node:crypto';
import { InputError } from '../core/input/input-error';
import { applyDiff, type PlanDiff } from '../core/plan/diff';
import { checkPlan } from '../core/plan/parse';
import type { Plan } from '../core/plan/schema';
import { isSameFile } from '../store/file-identity';
import { THIS_PROCESS } from '../store/processes';
import { ProjectFile, withProject } from '../store/project-file';
import type { ProjectCheck, ProjectState } from './api';
import { isProjectFile, loadPlan, stemOf } from './files';
import { UNTITLED, type UserData } from './user-data';

const OTHER_TAB = 'another browser tab has changed or closed this project';

const keyIn = (stamp: string): string => stamp.split('/')[0];

interface Opened {
  file: ProjectFile;
  key: string;
  /** The revision of an untitled project when it was made: still at it, the project holds no work. */
  pristineRevision?: number;
  /** The title under which a draft is on record as being edited. */
  editedAs?: string;
}

/** The one project that a window has open, from opening to closing. */
export class OpenProject {
  private opened: Opened | null = null;
  /** The file of each project opened so far, for browser tabs that still show an earlier one. */
  private readonly pathsByKey = new Map<string, string>();
  /** What to tell a page whose project was opened afresh because another program had changed it. */
  private readonly conflictsByKey = new Map<string, string>();

  constructor(private readonly userData: UserData) {}

  get isOpen(): boolean {
    return this.opened !== null;
  }

  get stamp(): string {
    return this.opened ? `${this.opened.key}/${this.opened.file.revision}` : '';
  }

  /** The file, provided the page that asks has seen its latest state. */
  fileAt(stamp: string): ProjectFile {
    return this.openedAt(stamp).file;
  }

  isOpenAt(stamp: string): boolean {
    return keyIn(stamp) === this.opened?.key;
  }

  /** For calls that any revision of the open project may make. */
  checkIsOpen(stamp: string): void {
    if (!this.isOpenAt(stamp)) throw new InputError('', this.whyOutOfDate(stamp));
  }

  state(): ProjectState {
    const file = this.fileAt(this.stamp);
    const path = this.userData.isUntitled(file.path) ? null : file.path;
    const versions = file.versions({ unlisted: true });
    return {
      path,
      stamp: this.stamp,
      plan: file.plan,
      versions,
      readOnly: file.isReadOnly,
      ...(file.warnings.length > 0 && { warnings: file.warnings }),
    };
  }

  /** For a page that starts afresh: with the edits that others have made since. */
  latestState(): ProjectState {
    const { file, key } = this.openedAt(this.stamp);
    const trouble = file.trouble();
    if (trouble?.kind !== 'changed') return this.state();
    this.conflictsByKey.set(key, trouble.message);
    return this.open(file.path);
  }

  title(): string {
    const { plan, path } = this.fileAt(this.stamp);
    return plan.name || (this.userData.isUntitled(path) ? UNTITLED : stemOf(path));
  }

  /** Unless it `holdsWork` from the start, the draft is removed when it is closed unedited. */
  createUntitled(plan: Plan, holdsWork = false): ProjectState {
    const file = ProjectFile.create(this.userData.newUntitledPath(), plan);
    return this.switchTo(file, holdsWork ? undefined : file.revision);
  }

  open(path: string): ProjectState {
    return isProjectFile(path) ? this.switchTo(ProjectFile.open(path)) : this.createUntitled(loadPlan(path));
  }

  edit(stamp: string, diff: PlanDiff): void {
    const opened = this.openedAt(stamp);
    const { file } = opened;
    const plan = applyDiff(file.plan, diff);
    checkPlan(plan);
    file.write(plan);
    if (!this.userData.isUntitled(file.path) || opened.editedAs === this.title()) return;
    opened.editedAs = this.title();
    this.userData.remember({ path: file.path, name: opened.editedAs, editedBy: THIS_PROCESS });
  }

  check(stamp: string): ProjectCheck {
    if (!this.opened || stamp !== this.stamp)
      return { trouble: { kind: 'changed', message: this.whyOutOfDate(stamp) }, readOnly: false };
    const { versions, readOnly } = this.state();
    return { trouble: this.opened.file.trouble(), readOnly, versions };
  }

  reload(stamp: string): ProjectState {
    const path = this.pathOf(stamp);
    if (path === undefined) throw new InputError('', OTHER_TAB);
    return this.opened?.file.path === path && this.opened.file.isCurrent() ? this.state() : this.open(path);
  }

  /** A page that fell behind may still save its `plan`, with the versions of its own project. */
  saveAs(stamp: string, givenPath: string, plan?: Plan): ProjectState {
    const ownPath = this.pathOf(stamp);
    const path = ownPath !== undefined && isSameFile(ownPath, givenPath) ? ownPath : givenPath;
    const source = this.opened?.file;
    if (!source || source.path !== ownPath) return this.saveClosedAs(ownPath, path, plan);
    const trouble = source.trouble();
    const isUpToDate = !trouble && stamp === this.stamp;
    if (source.path === path && isUpToDate) {
      source.write(plan ?? source.plan);
      return this.state();
    }
    if (source.path === path && (!trouble || trouble.kind === 'changed'))
      return this.saveOver(path, plan ?? source.plan);
    source.copyTo(path, plan);
    const state = this.open(path);
    // A draft that somebody else has edited since holds work of theirs.
    if (isUpToDate && this.userData.isUntitled(source.path)) this.userData.removeDraft(source.path);
    return state;
  }

  close(): void {
    if (!this.opened) return;
    const { file, pristineRevision } = this.opened;
    const holdsNoWork = file.revision === pristineRevision && file.isCurrent() && file.versions().length === 0;
    if (!holdsNoWork) this.userData.remember({ path: file.path, name: this.title() });
    this.opened = null;
    file.close();
    if (holdsNoWork) this.userData.removeDraft(file.path);
  }

  private openedAt(stamp: string): Opened {
    if (!this.opened || stamp !== this.stamp) throw new InputError('', this.whyOutOfDate(stamp));
    return this.opened;
  }

  private pathOf(stamp: string): string | undefined {
    return this.pathsByKey.get(keyIn(stamp));
  }

  private whyOutOfDate(stamp: string): string {
    return this.conflictsByKey.get(keyIn(stamp)) ?? OTHER_TAB;
  }

  /** Over later edits to the same project, which stay in it as a version. */
  private saveOver(path: string, plan: Plan): ProjectState {
    withProject(path, (project) => project.replace(plan, 'saving over it'));
    return this.open(path);
  }

  private saveClosedAs(ownPath: string | undefined, path: string, plan?: Plan): ProjectState {
    if (!plan) throw new InputError('', 'another browser tab has closed this project');
    const source = ownPath === undefined ? null : openIfWhole(ownPath);
    try {
      if (source?.path === path) return this.saveOver(path, plan);
      if (source) source.copyTo(path, plan);
      else ProjectFile.create(path, plan).close();
      return this.open(path);
    } finally {
      source?.close();
    }
  }

  private switchTo(file: ProjectFile, pristineRevision?: number): ProjectState {
    if (this.opened && isSameFile(this.opened.file.path, file.path)) this.opened.pristineRevision = undefined;
    this.close();
    this.opened = { file, key: randomUUID(), pristineRevision };
    this.pathsByKey.set(this.opened.key, file.path);
    this.userData.remember({ path: file.path, name: this.title() });
    return this.state();
  }
}

function openIfWhole(path: string): ProjectFile | null {
  try {
    return ProjectFile.open(path);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
