import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runForJson, runProgram } from '../support/program.js';
import { testFolder } from '../support/scratch.js';

function folderWith(files) {
  const folder = testFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test('sites, then their traffic, become a project that exports to every format', { timeout: 60_000 }, () => {
  const folder = folderWith({
    'sites.csv': 'id,lat,lon\n007,48.1,9.2\n7,48.11,9.2\nx,,',
    'hour.csv': 'Zelle;Last Mo\n007;4,5',
  });
  expect(
    runForJson(folder, 'import', 'sites.csv', '--as', 'cells', '--assume-channels', '9', '--out', 'a.cellwright'),
  ).toMatchObject({
    cells: 2,
    skipped: [{ where: 'line 4', reason: 'it has no position' }],
  });
  const onto = ['--onto', 'a.cellwright', '--out', 'a.cellwright'];
  expect(
    runForJson(folder, 'import', 'hour.csv', '--column', 'traffic=Last Mo', '--delimiter', ';', ...onto).joined,
  ).toBe(1);
  for (const out of ['a.xlsx', 'a.kmz', 'a.netjson.json']) {
    expect(runProgram(folder, ['export', 'a.cellwright', '--out', out]).status).toBe(0);
    expect(runForJson(folder, 'import', out, '--out', 'back.json').detected.files[0].format).not.toBe('plan');
    expect(JSON.parse(readFileSync(join(folder, 'back.json'))).cells[0]).toMatchObject({
      id: '007',
      channels: 9,
      offeredErlangs: 4.5,
    });
  }
  runProgram(folder, ['export', 'a.cellwright', '--out', 'a.png', '--width', '300']);
  expect(readFileSync(join(folder, 'a.png')).readUInt32BE(16)).toBe(300);
});

test.each([
  [[], 'a.csv: in "coordinates" (such as 48.1, 9.2), either number could be the latitude; settle it with --order'],
  [['--column', 'lat=Breite'], 'there is no column "Breite"; the columns are "id", "coordinates"'],
  [['--encoding', 'klingon'], '"klingon" is not a known encoding'],
  [['--delimiter', 'space'], 'delimiter: must be one of'],
])('with %j, the import exits with 2 and writes nothing', { timeout: 20_000 }, (flags, message) => {
  const folder = folderWith({ 'a.csv': 'id;coordinates\na;48.1, 9.2' });
  const { status, stderr } = runProgram(folder, ['import', 'a.csv', '--out', 'a.json', ...flags]);
  expect([status, stderr, existsSync(join(folder, 'a.json'))]).toEqual([2, expect.stringContaining(message), false]);
});
