import { newPlan } from '../../src/core/plan/new-plan';
import type { Plan } from '../../src/core/plan/schema';
import type { FilePurpose, ProjectState } from '../../src/host/api';
import { download } from '../host/browser-files';
import { callHost, desktop } from '../host/client';
import type { Project } from '../project/project.svelte';
import type { Shell } from './shell.svelte';

export function fileNameFor({ title }: Project, extension: string): string {
  return `${
    title
      .replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')
      .trim()
      .slice(0, 80) || 'Plan'
  }${extension}`;
}

/** A native dialog on the desktop; in a browser, our own list of the served folder. */
export async function chooseProjectPath(
  shell: Shell,
  purpose: 'open' | 'save',
  suggestedName = '',
): Promise<string | null> {
  if (desktop) return callHost('chooseFile', { purpose, suggestedName });
  const files = await callHost('listFiles', {});
  return shell.ask((answer) => ({ type: 'file', purpose, files, suggestedName, answer }));
}

async function mayLeave(shell: Shell): Promise<boolean> {
  if (!shell.workspace || (await shell.workspace.project.store())) return true;
  const text = 'They are lost if you go on. To keep them, cancel and use Save as.';
  return shell.ask((answer) => ({
    type: 'confirm',
    title: 'The latest edits are not saved',
    text,
    action: 'Discard edits',
    answer,
  }));
}

function switchProject(shell: Shell, failure: string, open: () => Promise<ProjectState>): Promise<void> {
  return shell.attempt(failure, async () => {
    if (await mayLeave(shell)) shell.show(await open());
  });
}

export function createProject(shell: Shell, plan: Plan): Promise<void> {
  return switchProject(shell, 'The project could not be created', () => callHost('createProject', { plan }));
}

/** Without an open project this starts an empty draft, which leaves no trace unless something is kept in it. */
export async function openModels(shell: Shell, modelId?: string): Promise<void> {
  if (!shell.workspace) await createProject(shell, newPlan());
  if (!shell.workspace) return;
  shell.workspace.screen = 'Models';
  if (modelId !== undefined) shell.workspace.calculator.openModel(modelId);
}

export function openPath(shell: Shell, path: string): Promise<void> {
  return switchProject(shell, 'The file could not be opened', () => callHost('openProject', { path }));
}

export async function openProject(shell: Shell): Promise<void> {
  const path = await chooseProjectPath(shell, 'open');
  if (path !== null) await openPath(shell, path);
}

export async function closeProject(shell: Shell): Promise<void> {
  if (!(await mayLeave(shell))) return;
  await callHost('closeProject', {});
  await shell.refresh();
}

export async function saveAs(shell: Shell, project: Project): Promise<void> {
  const path = await chooseProjectPath(shell, 'save', project.fileName ?? fileNameFor(project, '.cellwright'));
  if (path === null) return;
  await project.saveAs(path);
  shell.notify(`Saved as ${project.fileName}. Every further edit goes into it.`);
}

export async function save(shell: Shell, project: Project): Promise<void> {
  if (project.path === null) await saveAs(shell, project);
  else if (await project.store()) shell.notify(`Every edit is already saved in ${project.fileName}.`);
}

/** The desktop writes where the user chooses; a browser downloads. Resolves to false if the user cancels. */
export async function deliver(
  shell: Shell,
  purpose: FilePurpose,
  suggestedName: string,
  make: (path?: string) => Promise<{ content?: BlobPart; warnings?: string[] }>,
): Promise<boolean> {
  const path = desktop ? await callHost('chooseFile', { purpose, suggestedName }) : undefined;
  if (path === null) return false;
  const { content, warnings = [] } = await shell.showProgress(`Writing ${path ?? suggestedName}…`, () => make(path));
  if (path === undefined && content !== undefined) download(suggestedName, content);
  shell.notify([path === undefined ? `Downloaded ${suggestedName}.` : `Wrote ${path}.`, ...warnings].join(' '));
  return true;
}
