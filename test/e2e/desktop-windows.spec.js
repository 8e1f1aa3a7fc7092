import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../build/freshness.js';
import { expect, test } from '../support/desktop.js';
import { examplePath, runForJson } from '../support/program.js';

const titleOf = (page) => page.getByRole('heading', { level: 1 });

function projectsIn({ folder }) {
  return ['flow-in-the-middle', 'town-cells'].map((name) => {
    const path = join(folder, `${name} & co.cellwright`);
    runForJson(folder, 'import', examplePath(name), '--out', path);
    return path;
  });
}

/** Without a window manager or a system list these have no effect to see, so the calls are noted instead. */
async function noteShellCalls({ app }) {
  await app.evaluate(({ app: shell, BrowserWindow, dialog }) => {
    const calls = (globalThis.shellCalls = []);
    BrowserWindow.prototype.focus = function () {
      calls.push(`focus ${this.getTitle()}`);
    };
    shell.addRecentDocument = (path) => calls.push(`recent ${path}`);
    dialog.showMessageBox = async (...args) => {
      calls.push(`${args.at(-1).message} ${args.at(-1).detail}`);
      return { response: 0 };
    };
  });
  return expect.poll(() => app.evaluate(() => globalThis.shellCalls));
}

test('a second launch hands its file to the first, which gives each project one window', async ({ desktop }) => {
  const [flow, town] = projectsIn(desktop);
  const first = await desktop.launch(flow);
  await expect(titleOf(first)).toHaveText('The flow in the middle');
  const calls = await noteShellCalls(desktop);

  const opening = desktop.app.waitForEvent('window');
  expect(await desktop.launchAgain('town-cells & co.cellwright')).toBe(0);
  await expect(titleOf(await opening)).toHaveText("A town's cells");
  const openIn = (page) => page.evaluate(async () => (await window.cellwright.call('status', {})).value.project.path);
  expect(await Promise.all(desktop.app.windows().map(openIn))).toEqual([flow, town]);

  symlinkSync(flow, join(desktop.folder, 'link.cellwright'));
  writeFileSync(join(desktop.folder, 'junk.cellwright'), 'junk');
  expect(await desktop.launchAgain('link.cellwright', 'junk.cellwright')).toBe(0);
  await calls.toContainEqual(expect.stringMatching(/could not be opened.*junk\.cellwright/));
  await calls.toContainEqual('focus The flow in the middle – Cellwright');
  expect(desktop.app.windows()).toHaveLength(2);
});

test('the event by which macOS names a file opens it, once', async ({ desktop }) => {
  const [, town] = projectsIn(desktop);
  await desktop.launch();
  const calls = await noteShellCalls(desktop);
  await desktop.app.evaluate(
    ({ app }, path) => [1, 2].forEach(() => app.emit('open-file', new Event('open'), path)),
    town,
  );
  await calls.toContainEqual(expect.stringMatching(/^focus/));
  await expect(titleOf(desktop.app.windows()[1])).toHaveText("A town's cells");
  expect(desktop.app.windows()).toHaveLength(2);
});

test('recent files, the place of the window and About', async ({ desktop }) => {
  const [flow, town] = projectsIn(desktop);
  const windowBounds = (bounds) =>
    desktop.app.evaluate(({ BrowserWindow }, wanted) => {
      const [window] = BrowserWindow.getAllWindows();
      if (wanted) window.setBounds(wanted);
      return window.getBounds();
    }, bounds);
  let page = await desktop.launch(flow);
  let calls = await noteShellCalls(desktop);
  await desktop.chooseFromMenu('open', town);
  await expect(titleOf(page)).toHaveText("A town's cells");
  await calls.toContainEqual(`recent ${town}`);
  const bounds = { x: 40, y: 60, width: 1000, height: 640 };
  await windowBounds(bounds);
  await expect.poll(() => windowBounds()).toEqual(bounds);
  await desktop.closeWindows();

  page = await desktop.launch();
  calls = await noteShellCalls(desktop);
  expect(await windowBounds()).toEqual(bounds);
  await desktop.chooseFromMenu(`open-recent:${flow}`);
  await expect(titleOf(page)).toHaveText('The flow in the middle');
  const listed = await desktop.app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .getMenuItemById('open-recent')
      .submenu.items.map(({ id }) => id),
  );
  expect(listed).toEqual([`open-recent:${flow}`, `open-recent:${town}`]);

  await desktop.chooseFromMenu('about');
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  await calls.toContainEqual(expect.stringContaining(`Cellwright ${version}`));

  const opening = desktop.app.waitForEvent('window');
  await desktop.chooseFromMenu('new-window');
  await expect((await opening).getByRole('button', { name: 'New plan' })).toBeVisible();
  await desktop.chooseFromMenu(`open-recent:${flow}`);
  await calls.toContainEqual('focus The flow in the middle – Cellwright');
});
