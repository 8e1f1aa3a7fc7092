import { InputError } from '../../src/core/input/input-error';
import { mainNodes } from '../../src/core/plan/extent';
import { byId, RECORD_KINDS, recordsOf } from '../../src/core/plan/records';
import type { Plan } from '../../src/core/plan/schema';
import { baseNameOf } from '../../src/core/text/file-name';
import { MAX_FILE_BYTES } from '../../src/formats/options';
import type { ImportSource } from '../../src/host/api';
import type { Shell } from '../app/shell.svelte';
import { base64Of, pickLocalFiles } from '../host/browser-files';
import { callHost, desktop } from '../host/client';
import { sharedDiff } from '../project/shared-diff';

export function nameOf(source: ImportSource): string {
  return 'path' in source ? baseNameOf(source.path) : source.name;
}

/** Taking in more records than this is long enough to notice. */
const MANY_RECORDS = 10_000;

export function isLarge(plan: Plan): boolean {
  return RECORD_KINDS.reduce((count, kind) => count + recordsOf(plan, kind).length, 0) > MANY_RECORDS;
}

function nextPaint(): Promise<void> {
  return new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
}

/** Does ahead, a frame at a time, what would otherwise all be done at the moment when a large plan replaces `open`. */
export async function prepareToShow(plan: Plan, open: Plan | undefined): Promise<void> {
  const chores = [
    () => open && sharedDiff(open, plan),
    () => mainNodes(plan.nodes),
    ...[plan.nodes, plan.links, plan.cells].map((records) => () => byId<{ id: string }>(records)),
  ];
  for (const chore of chores) await nextPaint().then<unknown>(chore);
  await nextPaint();
}

/** The files given, or else those that the user now chooses. */
export async function gatherSources(given?: File[]): Promise<ImportSource[]> {
  if (desktop && !given) return (await callHost('chooseImports', {})).map((path) => ({ path }));
  const files = given ?? (await pickLocalFiles());
  if (files.reduce((total, { size }) => total + size, 0) > MAX_FILE_BYTES)
    throw new InputError(
      files.map(({ name }) => name).join(', '),
      `is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
    );
  return Promise.all(files.map(async (file) => ({ name: file.name, base64: await base64Of(file) })));
}

/** Shows what the files hold; nothing changes until the user accepts. */
export async function importFiles(shell: Shell, dropped?: File[]): Promise<void> {
  const sources = await gatherSources(dropped);
  if (sources.length) shell.dialog = { type: 'import', sources };
}

/** Rows copied from a spreadsheet, or any other text that a file could hold. */
export async function importPasted(shell: Shell, text: string): Promise<void> {
  await importFiles(shell, [new File([text], 'Pasted rows')]);
}
