// Importing through the command line, start-up and writing included, and refusing what is past a limit.
import { zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeWorkbook from 'write-excel-file/node';
import { ROOT } from '../../../build/freshness.js';
import { rawWorkbook } from '../../formats/sources.js';
import { scratchFolder } from '../../support/program.js';
import { ms, row, timeOnce } from '../measure.js';

const folder = scratchFolder();
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The better of two runs. */
function importFile(content, ...flags) {
  writeFileSync(join(folder, 'source'), content);
  const args = [
    '--import',
    REPORT_MEMORY,
    join(ROOT, 'bin/cellwright.js'),
    'import',
    'source',
    '--out',
    'plan.json',
    '--json',
    ...flags,
  ];
  let run;
  const times = [1, 2].map(() => {
    rmSync(join(folder, 'plan.cellwright'), { force: true });
    return timeOnce(() => (run = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })));
  });
  return { time: Math.min(...times), megabytes: Number(run.stderr.trim().split('\n').at(-1)) / 1024, ...run };
}

const HEADER = ['id', 'name', 'lat', 'lon', 'azimuth', 'channels', 'traffic'];
const degrees = (from, index, stride) => Number((from + ((index * stride) % 100_003) / 1e5).toFixed(6));
const sectors = (count) =>
  Array.from({ length: count }, (_, index) => [
    `c${index}`,
    `Sector ${index}`,
    degrees(48, index, 7919),
    degrees(9, index, 104_729),
    (index % 3) * 120,
    20,
    (index % 97) / 8,
  ]);

const WRITERS = {
  CSV: (rows) => [HEADER, ...rows].join('\n'),
  XLSX: (rows) => writeWorkbook([HEADER, ...rows]).toBuffer(),
  GeoJSON: (rows) =>
    JSON.stringify({
      type: 'FeatureCollection',
      features: rows.map(([id, name, lat, lon, azimuth, channels, traffic]) => ({
        type: 'Feature',
        geometry: { type: 'Point', coordinates: [lon, lat] },
        properties: { id, name, azimuth, channels, traffic },
      })),
    }),
  KML: (rows) =>
    `<kml><Document>${rows.map(([, name, lat, lon]) => `<Placemark><name>${name}</name><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`).join('\n')}</Document></kml>`,
  meshviewer: (rows) =>
    JSON.stringify({
      nodes: rows
        .slice(rows.length / 2)
        .map(([id, hostname, latitude, longitude]) => ({ node_id: id, hostname, location: { latitude, longitude } })),
      links: rows
        .slice(rows.length / 2)
        .map(([source], index, half) => ({ type: 'wifi', source, target: half[(index + 1) % half.length][0] })),
    }),
};

async function measure(format, count) {
  const isMesh = format === 'meshviewer';
  const result = importFile(await WRITERS[format](sectors(count)), '--as', isMesh ? 'nodes' : 'cells');
  const { nodes, links, cells } = JSON.parse(result.stdout);
  if ((isMesh ? nodes + links : cells) !== count) throw new Error(`${format}: not all ${count} rows were imported`);
  return result;
}

const describe = ({ time, megabytes }) => `${ms(time)}, ${Math.round(megabytes)} MB`;

for (const format of Object.keys(WRITERS)) {
  const result = await measure(format, 100_000);
  row(`100,000 rows of ${format}`, describe(result), '5 s', result.time <= 5000);
}

row(
  '100,000 rows of CSV into a new project',
  describe(importFile(WRITERS.CSV(sectors(100_000)), '--out', 'plan.cellwright')),
);

const [idle, small, large] = [await measure('CSV', 2), await measure('CSV', 50_000), await measure('CSV', 200_000)];
const growth = ['time', 'megabytes'].map((key) => (large[key] - idle[key]) / (small[key] - idle[key]));
row('2 rows of CSV', describe(idle));
row('50,000 rows of CSV', describe(small));
row('200,000 rows of CSV', describe(large));
row(
  '4 times the rows, beyond start-up',
  `${growth[0].toFixed(1)} times the time, ${growth[1].toFixed(1)} times the memory`,
  'linear: at most 5 times',
  Math.max(...growth) <= 5,
);

const sheetRows = Array.from(
  { length: 500_100 },
  (_, index) =>
    `<row r="${index + 1}">${[...'ABC'].map((column) => `<c r="${column}${index + 1}"><v>${index}</v></c>`).join('')}</row>`,
);
const EXCESSES = {
  'a file of 201 MB': () => Buffer.alloc(201 * 2 ** 20, 'a'),
  '2,000,000 rows of CSV': () => `id,lat,lon\n${'a,48.123456,9.123456\n'.repeat(2e6)}`,
  '500,100 rows of XLSX': () => rawWorkbook(`<sheetData>${sheetRows.join('')}</sheetData>`),
  '30,000,000 values of JSON': () => `[${'0,'.repeat(3e7)}0]`,
  'a million levels of JSON': () => '['.repeat(1e6),
  'a KMZ of 301 MB unpacked': () => zipSync({ 'doc.kml': Buffer.alloc(301 * 2 ** 20, ' ') }, { level: 1 }),
};
for (const [name, make] of Object.entries(EXCESSES)) {
  const result = importFile(make());
  row(`refusing ${name}`, describe(result), '1 s', result.time <= 1000 && result.stderr.includes('over the limit'));
}
rmSync(folder, { recursive: true });
