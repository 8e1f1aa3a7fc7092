// What other windows, programs and people do to a project that is open.
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ProjectFile, withProject } from '../../src/store/project-file';
import { examplePath, runForJson, runProgram } from '../support/program.js';
import { testFolder } from '../support/scratch.js';
import { numberedPlan } from './numbered-plans.js';
import { hostIn, pageOf } from './pages.js';
import { contentsOf, filesIn } from './projects.js';

const [first, second, mine, theirs] = [1, 2, 3, 4].map((number) => numberedPlan(number, 5));

/** A window on a project whose version "One" is `first`, and whose working copy is `second`. */
async function openWindow() {
  const folder = testFolder();
  const path = join(folder, 'work', 'a.cellwright');
  mkdirSync(join(folder, 'work'));
  ProjectFile.create(path, first).close();
  const host = hostIn(folder);
  const page = pageOf(host);
  await page.call('openProject', { path });
  await page.saveVersion('One');
  await page.edit(second);
  return { folder, path, host, page };
}

async function secondWindow(folder, path) {
  const page = pageOf(hostIn(folder));
  await page.call('openProject', { path });
  return page;
}

const keptIn = (path) =>
  withProject(path, (project) => project.versions({ unlisted: true }).map(({ name }) => project.readVersion(name)));

/** Another project at the same revision and with as many versions, so that no counter tells the two apart. */
function lookAlike(folder) {
  const project = ProjectFile.create(join(folder, 'other.cellwright'), first);
  project.saveVersion('One');
  project.write(theirs);
  project.close();
  return project.path;
}

test('the file alone, copied while open, holds every edit so far', async () => {
  const { folder, path, page } = await openWindow();
  for (const plan of [mine, theirs]) {
    await page.edit(plan);
    copyFileSync(path, join(folder, 'copy.cellwright'));
    expect(contentsOf(join(folder, 'copy.cellwright'))).toEqual({ plan, versions: { One: first } });
    expect(Object.keys(filesIn(join(folder, 'work')))).toEqual(['a.cellwright']);
  }
  expect(await page.trouble()).toBeNull();
});

const MISHAPS = [
  ['removed', 'unreadable', 'moved or removed', (path) => rmSync(path)],
  ['moved', 'unreadable', 'moved or removed', (path) => renameSync(path, `${path}.moved`)],
  ['emptied', 'unreadable', 'not a Cellwright project', (path) => truncateSync(path)],
  ['cut short', 'unreadable', 'damaged', (path) => truncateSync(path, 8192)],
  ['overwritten with text', 'unreadable', 'not a Cellwright project', (path) => writeFileSync(path, 'hello')],
  ['overwritten in place', 'replaced', 'has replaced', (path, folder) => copyFileSync(lookAlike(folder), path)],
  ['renamed over', 'replaced', 'has replaced', (path, folder) => renameSync(lookAlike(folder), path)],
  [
    'saved over by another window',
    'replaced',
    'has replaced',
    async (path, folder) => (await secondWindow(folder, lookAlike(folder))).call('saveProjectAs', { path }),
  ],
  [
    'edited in another window',
    'changed',
    'has changed',
    async (path, folder) => (await secondWindow(folder, path)).edit(theirs),
  ],
  [
    'restored on the command line',
    'changed',
    'has changed',
    (path, folder) => runForJson(folder, 'version', 'restore', path, 'One'),
  ],
];

test.each(MISHAPS)(
  'a file %s is noticed and left alone, and Save as rescues all',
  async (_name, kind, cause, happen) => {
    const { folder, path, page } = await openWindow();
    await happen(path, folder);
    const files = filesIn(join(folder, 'work'));
    await expect(page.edit(mine)).rejects.toThrow(new RegExp(`^input: .*a\\.cellwright: .*${cause}`));
    await expect(page.saveVersion('Two')).rejects.toThrow(cause);
    await expect(page.call('restoreVersion', { name: 'One' })).rejects.toThrow(cause);
    expect(await page.trouble()).toEqual({ kind, message: expect.stringContaining(cause) });

    await page.call('saveProjectAs', { path: 'rescued.cellwright', plan: mine });
    expect(contentsOf(join(folder, 'rescued.cellwright'))).toEqual({ plan: mine, versions: { One: first } });
    expect(await page.trouble()).toBeNull();
    expect(filesIn(join(folder, 'work'))).toEqual(files);
  },
);

test.each(MISHAPS.slice(0, -1))(
  'a file %s can be saved under its own name again',
  async (_name, _kind, _cause, happen) => {
    const { folder, path, page } = await openWindow();
    await happen(path, folder);
    await page.call('saveProjectAs', { path, plan: mine });
    await page.saveVersion('Two');
    expect(contentsOf(path)).toEqual({ plan: mine, versions: { One: first, Two: mine } });
  },
);

test('a file that is put back takes edits again', async () => {
  const { path, page } = await openWindow();
  renameSync(path, `${path}.moved`);
  expect((await page.trouble()).kind).toBe('unreadable');
  copyFileSync(`${path}.moved`, path);
  await page.edit(mine);
  expect(contentsOf(path).plan).toEqual(mine);
});

test('a version saved on the command line is no conflict, and reaches the window', async () => {
  const { folder, path, page } = await openWindow();
  runForJson(folder, 'version', 'save', path, 'Theirs');
  expect(await page.call('checkProject')).toMatchObject({
    trouble: null,
    versions: [{ name: 'One' }, { name: 'Theirs' }],
  });
  await page.edit(mine);
  expect(contentsOf(path)).toEqual({ plan: mine, versions: { One: first, Theirs: second } });
});

test.each(['reloadProject', 'status'])('after %s, the second window goes on from the first', async (method) => {
  const { folder, path, page } = await openWindow();
  const other = await secondWindow(folder, path);
  await other.edit(theirs);
  await page.call(method);
  expect(page.state.plan).toEqual(theirs);
  await page.edit(mine);
  await expect(other.edit(first)).rejects.toThrow('has changed');
  expect(contentsOf(path).plan).toEqual(mine);
});

test('a page is told of the conflict even if the status was asked for behind its back', async () => {
  const { folder, path, host, page } = await openWindow();
  await (await secondWindow(folder, path)).edit(theirs);
  await host.call('status', {});
  await expect(page.edit(mine)).rejects.toThrow('another window or program has changed');
  expect(contentsOf(path).plan).toEqual(theirs);
});

test("saving over another window's edits keeps them as a version, and that window notices", async () => {
  const { folder, path, page } = await openWindow();
  const other = await secondWindow(folder, path);
  await other.edit(theirs);
  await page.call('saveProjectAs', { path, plan: mine });
  expect([contentsOf(path).plan, keptIn(path)]).toEqual([mine, [first, theirs]]);
  expect((await other.trouble()).kind).toBe('changed');
});

test.each([
  ['edits', (tab) => tab.edit(theirs)],
  ['closes the project', (tab) => tab.call('closeProject')],
  ['starts another project', (tab) => tab.call('createProject', { plan: theirs })],
])('when another browser tab %s, this one can save as or reload', async (_name, act) => {
  const { folder, path, host, page } = await openWindow();
  const [tab, reloading] = [pageOf(host), pageOf(host)];
  for (const other of [tab, reloading]) await other.call('status');
  await act(tab);
  await expect(page.edit(mine)).rejects.toThrow('another browser tab');
  await page.call('saveProjectAs', { path: 'rescued.cellwright', plan: mine });
  expect(contentsOf(join(folder, 'rescued.cellwright'))).toEqual({ plan: mine, versions: { One: first } });
  expect(await reloading.call('reloadProject')).toMatchObject({ path, plan: contentsOf(path).plan });
});

test('a draft that another window has edited outlives its Save as', async () => {
  const folder = testFolder();
  const page = pageOf(hostIn(folder));
  await page.call('createProject', { plan: first });
  const [{ path: draft }] = (await page.call('status')).recent;
  const other = await secondWindow(folder, draft);
  await other.edit(theirs);
  await page.call('saveProjectAs', { path: 'mine.cellwright', plan: mine });
  expect(contentsOf(draft).plan).toEqual(theirs);
  await other.call('saveProjectAs', { path: 'theirs.cellwright' });
  expect(existsSync(draft)).toBe(false);
});

test('an import keeps the working copy it replaces, without adding to the list of versions', async () => {
  const { folder, path } = await openWindow();
  const json = (...args) => runForJson(folder, ...args);
  const { keptAs } = json('import', examplePath('town-cells'), '--out', path);
  expect(json('version', 'list', path).map(({ name }) => name)).toEqual(['One']);
  expect((await secondWindow(folder, path)).state.versions.map(({ name }) => name)).toEqual(['One', keptAs]);
  expect(runProgram(folder, ['import', examplePath('busy-tone-chain'), '--out', path]).stdout).toContain(
    'version restore',
  );
  json('version', 'restore', path, keptAs);
  expect(contentsOf(path).plan).toEqual(second);
  expect(json('import', examplePath('town-cells'), '--out', path).keptAs).toBeNull();
});
