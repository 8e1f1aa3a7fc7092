// Installs Cellwright into an empty project, as a user would, and works with it there.
import { expect, test } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../build/freshness.js';
import { typeErrorsIn, writeConsumer } from '../support/consumer.js';
import { environmentFor, scratchFolder } from '../support/program.js';
import { pdfFonts, workbookText } from './report-contents.js';

/** The PDF needs its second font for this. */
const NAME = '山顶';
const COMMAND = 'node_modules/.bin/cellwright';
/** 12 Erl on 20 channels, by the Erlang B recursion. */
const BLOCKING = Array.from({ length: 20 }).reduce((b, _, n) => (12 * b) / (n + 1 + 12 * b), 1);

let folder;
let env;
test.beforeEach(() => {
  folder = scratchFolder();
  // "npm run" passes on this project's settings, which a user's own project would not have.
  const isOurs = (name) => /^npm_(package|lifecycle|config_local_prefix)/.test(name);
  env = Object.fromEntries(Object.entries(environmentFor(folder)).filter(([name]) => !isOurs(name)));
});
test.afterEach(() => rmSync(folder, { recursive: true, force: true }));

const run = (program, ...args) => execFileSync(program, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
const cellwright = (...args) => run(join(folder, COMMAND), ...args);
const contentOf = (name) => readFileSync(join(folder, name));

const SOURCES = {
  tarball() {
    run('npm', 'pack', ROOT, '--ignore-scripts');
    return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
  },
  // This is the last commit, without any edits since.
  'git URL': () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`,
};

async function checkServing() {
  const server = spawn(join(folder, COMMAND), ['serve', 'town.cellwright'], { cwd: folder, env });
  const ended = once(server, 'close');
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
    const [script] = /[\w-]+\.js/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).status).toBe(200);
    const call = async (method, args) => {
      const headers = { Authorization: `Bearer ${url.split('token=')[1]}` };
      const response = await fetch(new URL(`api/${method}`, url), {
        method: 'POST',
        headers,
        body: JSON.stringify(args),
      });
      return (await response.json()).value;
    };
    const { stamp } = (await call('status', {})).project;
    expect(await call('makeReport', { stamp })).toContain(NAME);
  } finally {
    server.kill();
    await ended;
  }
}

for (const [name, source] of Object.entries(SOURCES))
  test(`installed from a ${name}`, async () => {
    test.setTimeout(900_000);
    await test.step('installs', () => {
      writeFileSync(join(folder, 'package.json'), '{ "private": true }');
      run('npm', 'install', '--no-audit', '--no-fund', '--allow-git=all', source());
      expect(existsSync(join(folder, 'node_modules/cellwright/dist/THIRD-PARTY-LICENCES.txt'))).toBe(true);
    });

    await test.step('imports and evaluates', () => {
      writeFileSync(join(folder, 'sites.csv'), `Cell,Lat,Lon,Channels,Erlangs\n${NAME},48.1,9.2,20,12\n`);
      cellwright('import', 'sites.csv', '--as', 'cells', '--out', 'town.cellwright');
      expect(JSON.parse(cellwright('evaluate', 'town.cellwright', '--json')).cells[0].blocking).toBeCloseTo(
        BLOCKING,
        10,
      );
    });

    await test.step('reports and exports', () => {
      cellwright('report', 'town.cellwright', '--out', 'report.html');
      expect(contentOf('report.html').toString()).toContain(NAME);
      cellwright('report', 'town.cellwright', '--out', 'report.pdf');
      expect(pdfFonts(contentOf('report.pdf'))).toEqual(['DejaVuSans', 'NotoSansSC']);
      cellwright('report', 'town.cellwright', '--out', 'report.xlsx');
      expect(workbookText(contentOf('report.xlsx'))).toContain(NAME);
      cellwright('export', 'town.cellwright', '--out', 'town.png');
      expect(contentOf('town.png').toString('latin1')).toMatch(/^.PNG/);
    });

    await test.step('sweeps on worker threads', () => {
      const flags = ['--vary', 'channels=20,30', '--measure', 'worstBlocking', '--jobs', '2', '--json'];
      const { points } = JSON.parse(cellwright('sweep', 'town.cellwright', ...flags));
      expect(points[0].values[0]).toBeCloseTo(BLOCKING, 10);
    });

    await test.step('serves', checkServing);

    await test.step('is a typed library', () => {
      cellwright('export', 'town.cellwright', '--out', 'town.json');
      const print = "console.log(String(evaluate(JSON.parse(fs.readFileSync('town.json'))).cells[0].blocking))";
      for (const [type, imports] of [
        ['module', "import fs from 'node:fs'; import { evaluate } from 'cellwright';"],
        ['commonjs', "const { evaluate } = require('cellwright');"],
      ])
        expect(Number(run(process.execPath, `--input-type=${type}`, '-e', imports + print))).toBeCloseTo(BLOCKING, 10);
      expect(typeErrorsIn(writeConsumer(folder), 'nodenext')).toEqual([]);
    });
  });
