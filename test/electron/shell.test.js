import { FuseV1Options } from '@electron/fuses';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { afterPack } from '../../build/after-pack.js';
import { launchFiles } from '../../electron/launch-files';
import { fitOnScreen, readPlacement } from '../../electron/placement';
import { testFolder } from '../support/scratch.js';

const box = (x, y, width, height) => ({ x, y, width, height });
const [LAPTOP, MONITOR] = [box(0, 30, 1366, 738), box(-2560, 0, 2560, 1440)];

test.each([
  ['stays on its screen', box(-2000, 100, 1400, 900), [LAPTOP, MONITOR], box(-2000, 100, 1400, 900)],
  ['leaves a screen that is gone, and shrinks', box(-2000, 100, 1400, 900), [LAPTOP], LAPTOP],
  [
    'goes to the screen that holds most of it',
    box(-900, 100, 1000, 600),
    [LAPTOP, MONITOR],
    box(-1000, 100, 1000, 600),
  ],
  ['keeps its title bar in reach', box(100, -200, 1000, 600), [LAPTOP], box(100, 30, 1000, 600)],
])('a remembered window %s', (_name, bounds, screens, expected) => {
  expect(fitOnScreen(bounds, screens)).toEqual(expected);
});

test.each(['{"bounds"', 'null', JSON.stringify({ bounds: box(0, 0, -5, 1.5), maximized: false })])(
  'a damaged record of the window is ignored: %s',
  (text) => {
    const file = join(testFolder(), 'placement.json');
    writeFileSync(file, text);
    expect(readPlacement(file)).toBeUndefined();
  },
);

test('files are found among flags, as paths or URLs, relative to where they were typed', () => {
  const [here, source, spaced] = [resolve('/home'), resolve('/source'), resolve('/plans/a b.cellwright')];
  expect(launchFiles(['cellwright', '--flag', 'x.json', pathToFileURL(spaced).href], here, source)).toEqual([
    join(here, 'x.json'),
    spaced,
  ]);
  expect(launchFiles(['electron', '-r', 'hook.js', '.', 'x.json'], source, source)).toEqual([join(source, 'x.json')]);
});

test.each([
  ['25.1.1', []],
  ['45.8.2', [false]],
])('on Electron %s, the fuse for file: pages is set only if it exists', async (version, expected) => {
  const set = [];
  const addElectronFuses = (_context, fuses) => set.push(fuses[FuseV1Options.GrantFileProtocolExtraPrivileges]);
  await afterPack({ packager: { info: { framework: { version } }, addElectronFuses } });
  expect(set).toEqual(expected);
});
