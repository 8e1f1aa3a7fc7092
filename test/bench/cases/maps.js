// The signal map of a real building (HCXY of SODIndoorLoc), beside a plain C++ loop; and dragging an access point on it.
// All times are CPU times.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { drawnMap } from '../../../renderer/maps/map-task';
import { liveGrid } from '../../../src/core/analysis/maps/map-grid';
import { quantile } from '../../../src/core/numeric/quantile';
import { runToEnd } from '../../../src/core/numeric/steps';
import { deviceLevelDbm } from '../../../src/core/plan/device-level';
import { moveItemsBy } from '../../../src/core/plan/edits';
import { wallLossDb } from '../../../src/core/radio/materials';
import { columnX, rowY } from '../../../src/core/radio/pixel-grid';
import { SignalField } from '../../../src/core/radio/signal-field';
import { loadPlan } from '../../../src/host/files';
import { hasSurveys, hcxy, SURVEYS } from '../hcxy.js';
import { ms, row, skip, timeOnce } from '../measure.js';

/** The plain loop does every tenth row, and its time is multiplied back. */
const STRIDE = 10;

/** A whole process, with the CPU time that the shell's `times` reports for it. */
function run(command, input) {
  const options = { input, encoding: 'utf8', maxBuffer: 1e8 };
  const { stdout, stderr } = spawnSync('sh', ['-c', '"$@"; times >&2', 'sh', ...command], options);
  const spans = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return { stdout, cpuMs: spans.reduce((sum, [, minutes, seconds]) => sum + 60_000 * minutes + 1000 * seconds, 0) };
}

function cpuMsOf(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const shareWithin1Db = (pairs) =>
  pairs.filter(([a, b]) => Math.abs((a ?? -100) - Math.max(-100, b)) <= 1).length / pairs.length;
const percent = (share) => `${(100 * share).toFixed(1)}% of pixels within 1 dB`;

function againstSignal(plan, map) {
  const field = new SignalField(plan);
  const pairs = Array.from({ length: 4000 }, (_, k) => {
    const pixel = (k * 104_729) % map.signalDbm.length;
    const at = field.locate({ x: columnX(map, pixel % map.columns), y: rowY(map, Math.floor(pixel / map.columns)) });
    return [
      map.signalDbm[pixel],
      Math.max(...field.transmitters.map((radio) => deviceLevelDbm(plan, field, radio, at))),
    ];
  });
  const share = shareWithin1Db(pairs);
  row('the same, against signal', percent(share), '95%', share >= 0.95);
}

function againstPlainLoop(plan, map, oursMs, folder) {
  const program = join(folder, 'wall-rays');
  if (spawnSync('g++', ['-O2', '-o', program, 'test/bench/wall-rays.cpp']).status !== 0)
    return skip('a plain C++ loop', 'it needs g++');
  const field = new SignalField(plan);
  const input = [
    [map.west, map.north, map.stepM, map.columns, map.rows, STRIDE, plan.radios.length, plan.walls.length],
    ...field.transmitters.map(({ antenna: { x, y }, profile }) => [
      x,
      y,
      1,
      20 - 6 - field.pathLoss.firstMetreDb(profile.frequencyMhz),
    ]),
    ...plan.walls.map((wall) => [...wall.points.flat(), wallLossDb(wall, 2437)]),
  ];
  const output = run([program], input.flat().join(' '));
  const peerMs = (output.cpuMs * map.rows) / Math.ceil(map.rows / STRIDE);
  const pixelOf = (k) => k + Math.floor(k / map.columns) * (STRIDE - 1) * map.columns;
  row(
    'a plain C++ loop, every wall on every ray',
    `${ms(peerMs)}: ${Math.round(peerMs / oursMs)} times ours`,
    '20 times',
    peerMs >= 20 * oursMs,
  );
  row(
    'ours, against that loop',
    percent(
      shareWithin1Db(
        output.stdout
          .trim()
          .split('\n')
          .map((text, k) => [map.signalDbm[pixelOf(k)], +text]),
      ),
    ),
  );
}

/** What the window's worker does for each move, the picture included. */
function drag(plan, kind, detail, targetMs) {
  const question = { kind, detail, grid: liveGrid([plan]) };
  const moves = Array.from({ length: 40 }, (_, step) =>
    moveItemsBy(plan, [{ kind: 'node', id: plan.nodes[30].id }], { x: 0.13 * step, y: 0.07 * step }),
  );
  const [, ...times] = moves.map((moved) => cpuMsOf(() => runToEnd(drawnMap(moved, question))));
  const [median, slow] = [0.5, 0.9].map((share) => quantile(times, share));
  const name = `a dragged access point, ${kind}, ${detail ?? 'full detail'}`;
  row(name, `median ${ms(median)}, nine in ten within ${ms(slow)}`, targetMs && `${targetMs} ms`, median <= targetMs);
}

/** A map that is large enough for tiles. These two are wall times. */
function onEveryCore(file) {
  const [one, all] = [['--jobs', '1'], []].map((jobs) => {
    const command = [process.execPath, 'bin/cellwright.js', 'coverage', file, '--step', '0.05', '--json', ...jobs];
    let output;
    return { wallMs: timeOnce(() => (output = run(command))), ...output };
  });
  row(
    'at 0.05 m, on one thread and on all',
    `${ms(one.wallMs)} and ${ms(all.wallMs)}`,
    'the same numbers',
    one.stdout === all.stdout,
  );
}

if (!hasSurveys) skip('HCXY', `there is no ${SURVEYS}`);
else {
  const folder = mkdtempSync(join(tmpdir(), 'cellwright-bench-'));
  const file = join(folder, 'hcxy.json');
  writeFileSync(file, JSON.stringify(hcxy()));
  const plan = loadPlan(file);
  const command = [process.execPath, 'bin/cellwright.js', 'coverage', file, '--step', '0.25', '--json'];
  const [, { stdout, cpuMs }] = [0, 1, 2].map(() => run(command)).sort((a, b) => a.cpuMs - b.cpuMs);
  const map = JSON.parse(stdout);
  row(`HCXY, ${map.columns} by ${map.rows} pixels, whole process`, ms(cpuMs), '1500 ms', cpuMs <= 1500);
  onEveryCore(file);
  againstSignal(plan, map);
  for (const kind of ['signal', 'sinr', 'throughput']) drag(plan, kind, 'coarse', 50);
  drag(plan, 'signal');
  againstPlainLoop(plan, map, cpuMs, folder);
  rmSync(folder, { recursive: true });
}
