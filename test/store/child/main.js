// A process for tests to kill or to restrict. It gets its job, or calls to a host, over the IPC channel.
import { copyFileSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { savePlan } from '../../../src/host/files';
import { createDatabase, openDatabase } from '../../../src/store/database';
import { ProjectFile, withProject } from '../../../src/store/project-file';
import { numberedPlan } from '../numbered-plans.js';
import { hostIn } from '../pages.js';

const NOBODY = 65534;
const folder = process.cwd();
const project = join(folder, 'a.cellwright');

let opened;
const open = () => (opened ??= ProjectFile.open(project));

/** Each prepares step `number`, and returns the work of that step. */
const STEPS = {
  editing: (plan) => (open(), () => opened.write(plan)),
  'saving versions': (plan) => (open().write(plan), () => opened.saveVersion(plan.name)),
  'saving as': (plan) => (open(), () => opened.copyTo(join(folder, 'copy.cellwright'), plan)),
  'importing into a project': (plan) => () => savePlan(project, plan),
  'importing into new files': (plan) => () => savePlan(join(folder, `${plan.name}.cellwright`), plan),
  migrating(plan) {
    const path = join(folder, `${plan.name}.cellwright`);
    copyFileSync(project, path);
    return () => withProject(path, (old) => old.write(plan));
  },
};

/** Works until it is killed. A step is acknowledged by its "done" line, which the system holds once it is written. */
function repeat({ job }) {
  const log = openSync(join(folder, 'log'), 'a');
  for (let number = 1; ; number++) {
    const work = STEPS[job](numberedPlan(number));
    writeSync(log, `begun ${number}\n`);
    work();
    writeSync(log, `done ${number}\n`);
  }
}

/** Stops with part of a change in the file, and the journal that takes it back. */
function dieMidChange() {
  const database = openDatabase(project);
  database.pragma('cache_size = 1');
  database.exec("BEGIN; UPDATE record SET body = 'half done' || body");
  process.kill(process.pid, 'SIGKILL');
}

/** Adds nodes one at a time, starting again whenever another process got in first. Returns how often one did. */
function addNodes({ ids }) {
  let refusals = 0;
  for (const id of ids)
    for (;;) {
      try {
        withProject(project, (file) => file.write({ ...file.plan, nodes: [...file.plan.nodes, { id, x: 0, y: 0 }] }));
        break;
      } catch (error) {
        if (!/another (window or )?program/.test(error.message)) throw error;
        refusals++;
      }
    }
  return refusals;
}

let host;
const ORDERS = {
  repeat,
  dieMidChange,
  addNodes,
  /** Permissions do not bind root. */
  dropRights: () => process.getuid() === 0 && (process.setgroups([]), process.setgid(NOBODY), process.setuid(NOBODY)),
  call: ({ method, args }) => (host ??= hostIn(folder)).call(method, args),
};

// Loads SQLite while its files can still be read.
createDatabase(':memory:').close();
process.on('message', async (order) => process.send((await ORDERS[order.type](order)) ?? null));
process.send('ready');
