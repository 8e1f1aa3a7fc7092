// Whole evaluations of real community networks, and first answers to moves in the two largest.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { timeMoves } from '../drag.js';
import { firstAnswerRows } from '../first-answers.js';
import { importMesh, LARGE_MESHES } from '../meshes.js';
import { firstAndBest, ms, row, skip, time } from '../measure.js';

const MESHES = [
  ['freifunk-leipzig-meshviewer'],
  ['freifunk-bremen-meshviewer'],
  ['guifi-comunidad-de-madrid'],
  ...Object.values(LARGE_MESHES),
  ['ninux-roma-netjson'],
  ['netjsonmap-sample'],
];

for (const names of MESHES) {
  const plan = await importMesh(names);
  if (!plan) {
    skip(names[0], 'not in the data folder');
    continue;
  }
  let links;
  const times = time(() => ({ links } = evaluate(plan)), 3);
  const settled = links.every((link) => link.converged);
  const measured = `${firstAndBest(times)}; moved ${ms(timeMoves(plan).median)}${settled ? '' : '; unsettled'}`;
  row(`${names[0]}, ${links.length} links`, measured, '3 s', times.best <= 3000);
}

// Rates span three decades, so they are compared by ratio. A demand without a path gets none.
const figure = { list: 'demands', of: ({ allBusyMbps }) => Math.log(allBusyMbps + 1e-3), nodesOf: ({ via }) => via };
// The command line imports with any overlap, and the window by level.
const INTERFERENCE = { '': {}, ' by level': { interference: 'sinr' } };
for (const [name, files] of Object.entries(LARGE_MESHES))
  for (const [how, options] of Object.entries(INTERFERENCE)) {
    const plan = await importMesh(files, options);
    if (plan) firstAnswerRows(name + how, plan, { lengthsM: [100, 2000], moves: 20, figure, targetMs: 50 });
  }
