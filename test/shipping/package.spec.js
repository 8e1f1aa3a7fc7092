// The Linux folder package, as "npm run package" leaves it. CELLWRIGHT_PACKAGE names another, such as an installed one.
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium, expect, test } from '@playwright/test';
import { build } from 'electron-builder';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../build/freshness.js';
import { ROOT_FLAGS } from '../support/desktop.js';
import { planAt, spotPixels, tilesAround, webpOf, writeMbtiles } from '../support/map-archives.js';
import { networkEventsIn } from '../support/net-log.js';
import { environmentFor, runForJson, scratchFolder } from '../support/program.js';
import { clickOn, enter, openExample, openTable, rowOf, savedStateOf } from '../support/window.js';
import { pdfFonts, workbookText } from './report-contents.js';

const PACKAGE = process.env.CELLWRIGHT_PACKAGE || join(ROOT, 'release/linux-unpacked');
const EXECUTABLE = join(PACKAGE, 'cellwright');

let folder;
let child;
let ended;
test.beforeEach(() => void (folder = scratchFolder()));
test.afterEach(async () => {
  child?.kill('SIGKILL');
  await ended;
  rmSync(folder, { recursive: true, force: true });
});

/** The fuses close Node's inspector, which Playwright's launcher needs, so the page is reached over Chromium's port. */
async function start(args, env) {
  child = spawn(EXECUTABLE, [...ROOT_FLAGS, '--remote-debugging-port=0', ...args], {
    cwd: folder,
    env: { ...environmentFor(folder), ...env },
  });
  ended = once(child, 'close');
  let messages = '';
  child.stderr.on('data', (chunk) => (messages += chunk));
  await expect.poll(() => messages).toMatch(/DevTools listening on \S+\n/);
  const browser = await chromium.connectOverCDP(/DevTools listening on (\S+)/.exec(messages)[1], { noDefaults: true });
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await page.waitForURL('cellwright://app/');
  return { page, messages: () => messages, quit: () => (child.kill('SIGTERM'), ended) };
}

function xdotool(...args) {
  const { error, stdout } = spawnSync('xdotool', args, { encoding: 'utf8' });
  if (error) throw error;
  return stdout.trim();
}

/** Nothing can stand in for the system's dialog in a package, so this types into it. */
async function answerSaveDialog(path) {
  const dialog = () => xdotool('search', '--all', '--onlyvisible', '--pid', String(child.pid), '--name', '^Save as$');
  await expect.poll(dialog).not.toBe('');
  await expect(async () => {
    const id = dialog();
    if (id) {
      xdotool('windowfocus', '--sync', id, 'key', 'ctrl+a', 'type', path);
      xdotool('sleep', '0.5', 'key', 'Return');
    }
    await expect.poll(() => existsSync(path), { timeout: 5000 }).toBe(true);
  }).toPass({ timeout: 40_000 });
}

test('the fuses are set', async () => {
  const wire = await getCurrentFuseWire(EXECUTABLE);
  const expected = {
    RunAsNode: '0',
    EnableNodeOptionsEnvironmentVariable: '0',
    EnableNodeCliInspectArguments: '0',
    EnableEmbeddedAsarIntegrityValidation: '1',
    OnlyLoadAppFromAsar: '1',
    ...(FuseV1Options.GrantFileProtocolExtraPrivileges in wire && { GrantFileProtocolExtraPrivileges: '0' }),
  };
  for (const [name, state] of Object.entries(expected))
    expect(String.fromCharCode(wire[FuseV1Options[name]]), name).toBe(state);
});

test('the licences come with it', () => {
  const text = readFileSync(join(PACKAGE, 'resources/THIRD-PARTY-LICENCES.txt'), 'utf8');
  for (const name of [
    'svelte',
    'cytoscape',
    'echarts',
    'zod',
    'better-sqlite3',
    'dejavu-fonts-ttf',
    'pdfmake',
    'pdfkit',
  ])
    expect(text).toMatch(new RegExp(`^${name} \\d`, 'm'));
  expect(existsSync(join(PACKAGE, 'LICENSES.chromium.html'))).toBe(true);
});

test('the deb would install our icon, and open projects with the application', async () => {
  mkdirSync(join(folder, 'resources'));
  let installed;
  // Returning true stops before the archiver, which would have to be downloaded.
  const effectiveOptionComputed = ([archiverArguments]) => {
    const copies = archiverArguments
      .filter((text) => text.includes('=/usr/share/'))
      .map((text) => text.split('=/usr/share/'));
    installed = Object.fromEntries(copies.map(([from, to]) => [to, readFileSync(from, 'utf8')]));
    return true;
  };
  await build({ projectDir: ROOT, prepackaged: folder, linux: ['deb'], publish: 'never', effectiveOptionComputed });
  expect(installed).toEqual({
    'icons/hicolor/scalable/apps/cellwright.svg': readFileSync(join(ROOT, 'assets/icon.svg'), 'utf8'),
    'mime/packages/cellwright.xml': expect.stringMatching(
      /"application\/x-cellwright">\s*<glob pattern="\*\.cellwright"/,
    ),
    'applications/cellwright.desktop': expect.stringMatching(/^Exec=\S+ %U$.*^MimeType=application\/x-cellwright;$/ms),
  });
});

test('it shows and prints a base map, which needs SQLite and the WebP decoder', async () => {
  const [place, project, map] = [{ lat: 59.9, lon: 10.7 }, join(folder, 'plan.json'), join(folder, 'map.mbtiles')];
  const tile = await webpOf(spotPixels(0.5, 0.5));
  writeMbtiles(
    map,
    tilesAround(place, 14, () => tile),
    { attribution: 'Spot makers' },
  );
  writeFileSync(project, JSON.stringify(planAt(place)));
  mkdirSync(join(folder, '.data'));
  const projects = [{ path: project, choice: { type: 'archive', path: map } }];
  writeFileSync(join(folder, '.data/base-maps.json'), JSON.stringify({ projects, recent: [] }));
  const { page, quit } = await start([project]);
  await expect(page.locator('[data-base-map=drawn]')).toBeVisible();
  const { value } = await page.evaluate(async () => {
    const { stamp } = (await window.cellwright.call('status', {})).value.project;
    return window.cellwright.call('makeReport', { stamp });
  });
  expect(value).toMatch(/data:image\/jpeg[^]*Map: Spot makers/);
  await quit();
});

test('it starts, saves a project, writes every kind of output and reopens, without the network', async () => {
  const [project, log] = [join(folder, 'office.cellwright'), join(folder, 'net.json')];
  const first = await start([`--log-net-log=${log}`]);
  const { page } = first;
  await openExample(page, 'The flow in the middle');
  await page.keyboard.press('Control+s');
  await answerSaveDialog(project);
  await expect(savedStateOf(page)).toHaveText('Saved');
  await clickOn(page, 'link:middle');
  await enter(page, 'Channel', '40');
  await expect(rowOf(await openTable(page, 'Links'), 'Middle')).toContainText('30.5');
  // The PDF needs its second font for this name.
  await enter(page, 'Name', '大厅');
  await expect(rowOf(await openTable(page, 'Links'), '大厅')).toBeVisible();
  await expect(savedStateOf(page)).toHaveText('Saved');

  const call = async (method, args) => {
    const reply = await page.evaluate((given) => window.cellwright.call(...given), [method, args]);
    expect(reply.message).toBeUndefined();
    return reply.value;
  };
  const { stamp } = (await call('status', {})).project;
  const bytesOf = ({ base64 }) => Buffer.from(base64, 'base64');
  expect(await call('makeReport', { stamp })).toContain('30.5 Mbit/s');
  expect(pdfFonts(bytesOf(await call('exportReport', { stamp, format: 'pdf' })))).toEqual(['DejaVuSans', 'NotoSansSC']);
  expect(workbookText(bytesOf(await call('exportReport', { stamp, format: 'xlsx' })))).toContain('大厅');
  const picture = bytesOf(JSON.parse(await call('exportFile', { stamp, format: 'png', options: {} })));
  expect(picture.toString('latin1')).toMatch(/^.PNG/);
  await first.quit();
  expect(networkEventsIn(log)).toEqual([]);
  expect(runForJson(folder, 'evaluate', project).links.find(({ id }) => id === 'middle').channel).toBe('40');

  // With the fuses set, none of these three makes it behave like Node.
  writeFileSync(join(folder, 'hook.cjs'), "console.error('The hook ran');");
  const second = await start(['--inspect=0', project], {
    ELECTRON_RUN_AS_NODE: '1',
    NODE_OPTIONS: `--require ${join(folder, 'hook.cjs')}`,
  });
  await expect(rowOf(await openTable(second.page, 'Links'), '大厅')).toContainText('30.5');
  expect(second.messages()).not.toMatch(/Debugger listening|The hook ran/);
  await second.quit();
});
