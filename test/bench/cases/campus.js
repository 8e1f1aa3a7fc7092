// The whole `evaluate` command on campuses of 1,000 access points and 20,000 users, beside a tenth of each. Wall times.
// CAMPUS_ONLY=text picks those whose name holds the text.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../build/freshness.js';
import { scratchFolder } from '../../support/program.js';
import { campus, CAMPUSES } from '../campuses.js';
import { row, timeOnce } from '../measure.js';

const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const folder = scratchFolder();

function evaluated(plan) {
  writeFileSync(join(folder, 'campus.json'), JSON.stringify(plan));
  const args = ['--import', REPORT_USAGE, join(ROOT, 'bin/cellwright.js'), 'evaluate', 'campus.json', '--json'];
  let run;
  const wallMs = timeOnce(
    () => (run = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: 1e9 })),
  );
  if (run.status !== 0) throw new Error(run.stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(run.stderr.trim().split('\n').at(-1));
  return { seconds: wallMs / 1000, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

for (const [name, design] of Object.entries(CAMPUSES)) {
  if (!name.includes(process.env.CAMPUS_ONLY ?? '')) continue;
  const [tenth, { seconds, cpuSeconds, megabytes }] = [2, 20].map((floors) => evaluated(campus(floors, design)));
  const times = seconds / tenth.seconds;
  row(
    name,
    `${seconds.toFixed(1)} s (CPU ${cpuSeconds.toFixed(1)} s), ${Math.round(megabytes)} MB, ${times.toFixed(1)} times a tenth`,
    '10 s, 1 GB, 15 times',
    seconds <= 10 && megabytes <= 1024 && times <= 15,
  );
}
rmSync(folder, { recursive: true });
