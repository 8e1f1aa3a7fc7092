// Real community networks, set up as an import sets them up: one channel, 150 m of range, every link seen working.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { parsePlan } from '../../../src/core/plan/parse';
import { planFromSurvey } from '../../../src/formats/plan-from-survey';
import { timeMoves } from '../drag.js';
import { firstAndBest, ms, row, skip, time } from '../measure.js';

const site = (id, lon, lat) => ({ where: '', id: String(id), place: lon || lat ? { lon, lat } : 'no position' });
const connection = (from, to) => ({ where: '', from: String(from), to: String(to) });
const ends = ({ source, target }) => connection(source, target);

const meshviewer = ({ nodes, links }) => [
  nodes.map(({ node_id, location }) => site(node_id, location?.longitude, location?.latitude)),
  links.filter(({ type }) => type === 'wifi').map(ends),
];
const guifi = ({ nodes, links }) => [
  nodes.map(({ id, coordinates }) => site(id, ...coordinates.split(',').map(Number))),
  links.filter(({ type }) => ['wds', 'ap/client'].includes(type)).map(ends),
];
const netJson = ({ nodes, links }) => [
  nodes.map(({ id, location }) => site(id, location?.lng, location?.lat)),
  links.map(ends),
];
const nycMesh = (nodes, links) => [
  nodes.map(({ id, coordinates }) => site(id, ...(coordinates ?? []))),
  links.filter(({ status }) => !['vpn', 'fiber'].includes(status)).map(({ from, to }) => connection(from, to)),
];

const MESHES = [
  [meshviewer, 'freifunk-leipzig-meshviewer'],
  [meshviewer, 'freifunk-bremen-meshviewer'],
  [guifi, 'guifi-comunidad-de-madrid'],
  [guifi, 'guifi-plana-de-vic'],
  [nycMesh, 'nycmesh-nodes', 'nycmesh-links'],
  [netJson, 'ninux-roma-netjson'],
  [netJson, 'netjsonmap-sample'],
];

for (const [read, ...names] of MESHES) {
  const paths = names.map((name) => join(process.env.BENCH_DATA, `${name}.json`));
  if (!paths.every(existsSync)) {
    skip(names[0], 'not in the data folder');
    continue;
  }
  const [sites, connections] = read(...paths.map((path) => JSON.parse(readFileSync(path, 'utf8'))));
  const plan = parsePlan(planFromSurvey({ sites, connections, skipped: [] }, 'nodes', names[0]).plan);
  let links;
  const times = time(() => ({ links } = evaluate(plan)), 3);
  const settled = links.every((link) => link.converged);
  const measured = `${firstAndBest(times)}; moved ${ms(timeMoves(plan).median)}${settled ? '' : '; unsettled'}`;
  row(`${names[0]}, ${links.length} links`, measured, '2 s', times.best <= 2000);
}
