import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { encodeAs, listed, planOf, rawWorkbook, read, readAll, SAMPLES, zipOf } from './sources.js';
import { workbookOf } from './workbook.js';

const CLEAN = SAMPLES.cells;
const rows = CLEAN.trim()
  .split('\n')
  .map((line) => line.match(/"[^"]*"|[^,]+/g).map((cell) => cell.replaceAll('"', '')));
const join = (table, delimiter) =>
  table.map((row) => row.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter)).join('\n');
const withCommas = rows.map((row) => row.map((cell) => cell.replace('.', ',')));
const headed = (header) => CLEAN.replace(/.*/, header);
const placesOf = ({ nodes }) => nodes.map(({ lat, lon }) => [Number(lat.toFixed(6)), Number(lon.toFixed(6))]);

test('a table of sectors keeps each row’s own values, and ids as text', async () => {
  const { plan, skipped } = await read(CLEAN);
  expect(plan.cells).toMatchObject([
    {
      id: '007',
      name: 'Église',
      azimuthDeg: 30,
      channels: 20,
      offeredErlangs: 12.5,
      assumed: ['beamwidthDeg', 'radiusM'],
    },
    { id: '7', name: 'Quay, west', channels: 14 },
    { id: 'C3', offeredErlangs: 3.75 },
  ]);
  expect(placesOf(plan)[0]).toEqual([50.371, -4.142]);
  expect(skipped).toEqual([]);
});

test.each([
  ['a byte-order mark', `\uFEFF${CLEAN}`],
  ['UTF-16', Buffer.from(`\uFEFF${join(rows, '\t')}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', encodeAs('windows-1252', CLEAN)],
  [
    'GBK with Chinese headings',
    encodeAs('gbk', headed('小区编号,小区名称,纬度,经度,方位角（度）,信道数,忙时话务量(Erl)').replace('É', 'E')),
    'Eglise',
  ],
  ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
  ['old Macintosh line ends', CLEAN.replaceAll('\n', '\r')],
  ['semicolons and decimal commas', join(withCommas, ';')],
  ['tabs and decimal commas', join(withCommas, '\t')],
  ['quoted decimal commas', join(withCommas, ',')],
  ['Excel’s sep= line', `sep=|\n${join(rows, '|')}`],
  ['a title', `Sites, north region\nExported on,2024-05-01\n\n${CLEAN}`],
  [
    'empty rows and columns',
    `\n;;;\n${join(
      rows.map((row) => ['', ...row.slice(0, 2), '', ...row.slice(2), '']),
      ';',
    ).replaceAll('\n', '\n;;;;\n\n')}`,
  ],
  ['spaces after commas', CLEAN.replace(/,(?! )/g, ', ')],
  [
    'any case and spacing',
    headed(' CELL_ID ,Cell  Name,LATITUDE (WGS84),Long.,Azimuth [°],No. of channels,Busy-hour traffic (Erl)'),
  ],
  ['French', headed('Identifiant,Nom du secteur,Latitude,Longitude,Azimut,Nombre de canaux,Trafic heure chargée')],
  ['German', headed('Zellen-ID,Bezeichnung,Breitengrad,Längengrad,Azimut,Kanäle,Verkehr (Erl)')],
  ['Spanish', headed('Código,Nombre,Latitud,Longitud,Acimut,Canales,Tráfico en hora pico')],
  ['Portuguese', headed('Código da célula,Nome,Latitude,Longitude,Azimute,Canais,Tráfego (Erl)')],
  ['X and Y in degrees', headed('id,name,Y,X,azimuth,channels,erlangs')],
  ['hemisphere letters', CLEAN.replace(/(50\.\d+),-(4\.\d+)/g, '$1N,W $2')],
  ['units beside the values', CLEAN.replace(/,(\d+),(\d+),([\d.]+)\n/g, ',$1°,$2,$3 Erl\n')],
  ['minus signs as accountants write them', CLEAN.replace('-4.142', '(4.142)').replace('-4.125', '4.125-')],
  ['zeros guarded from Excel', CLEAN.replace('007', '="007"')],
  ['wordy headings', headed('id,name,Current latitude,Current longitude,azimuth,Available TCH,TCH traffic BH (Erl)')],
  ['gzip', gzipSync(CLEAN)],
  ['a zip archive', zipOf({ 'sites.csv': CLEAN, 'readme.txt': 'Hello' })],
])('%s reads as the clean file does', async (_form, content, firstName = 'Église') => {
  const { plan, skipped, ignored } = await read(content);
  expect(plan).toEqual(await planOf(CLEAN.replace('Église', firstName)));
  expect([...skipped, ...ignored]).toEqual([]);
});

test('Windows-1252 keeps its own signs, and Portuguese is not taken for Chinese', async () => {
  const plan = await planOf(encodeAs('windows-1252', 'name;lat;lon\nConceição;-23,5;-46,6\nL’Œuf à 5 €;-23,6;-46,7'));
  expect(plan.nodes.map(({ name }) => name)).toEqual(['Conceição', 'L’Œuf à 5 €']);
});

test.each([
  ['lat;lon', `50°22'15.6"N;4°08'31.2"W`],
  ['lat;lon', `N 50° 22,26′;W 004° 08,52′`],
  ['lat;lon', '50:22:15.6;-4:08:31.2'],
  ['lat;lon', '50d22m15.6s N;4d8m31.2s W'],
  ['lat;lon', '502215.6N;0040831.2W'],
  ['纬度;经度', '北纬50度22分15.6秒;西经4度8分31.2秒'],
  ['Latitud;Longitud', `50º22'15,6'' N;4º8'31,2'' O`],
  ['lat_deg;lat_min;lat_sec;lat_dir;lon_deg;lon_min;lon_sec;lon_dir', '50;22;15.6;N;4;8;31.2;W'],
  ['Position', `"50°22'15.600""N 4°8'31.200""W"`],
  ['GPS', '4.142W, 50.371N'],
  ['Lat/Long', '50.371, -4.142'],
  ['WKT', 'POINT (-4.142 50.371)'],
  ['x;y', '-4.142;50.371'],
])('the position %s = %s is understood', async (header, position) => {
  expect(placesOf(await planOf(`id;${header}\na;${position}`))).toEqual([[50.371, -4.142]]);
});

describe('what is ambiguous is refused with the option that settles it', () => {
  test.each([
    ['--decimal', 'id,x (m),y (m)\na,"1,234",5', { decimal: 'comma' }, { x: 1.234 }],
    ['--decimal', 'id,x (m),y (m)\na,"1,234",5', { decimal: 'point' }, { x: 1234 }],
    ['--order', 'id;coordinates\na;48.1, 9.2', { order: 'lat-lon' }, { lat: 48.1, lon: 9.2 }],
    ['--positions', 'id,x,y\na,1.23456,7.65432\nb,44.12345,30.54321', { positions: 'metres' }, { x: 1.23456 }],
    ['--positions', 'id,lat,lon\na,5400000,510000\nb,5400100,510100', { positions: 'feet' }, { x: 155448 }],
    ['--letter-o', 'id;lat;lon\na;48.1 N;9.2 O', { letterO: 'east' }, { lon: 9.2 }],
    [
      '--column lat=2 or --column lat=3',
      'id,lat,Latitude,lon\na,48.1,47.5,9.2',
      { columns: [{ role: 'lat', column: 3 }] },
      { lat: 47.5 },
    ],
    [
      '--column lat=3 --column lon=2',
      'id,lat,lon\na,111.7,34.8\nb,111.8,34.9',
      {
        columns: [
          { role: 'lat', column: 'lon' },
          { role: 'lon', column: 'LAT' },
        ],
      },
      { lat: 34.8 },
    ],
    [
      '--column lat=COLUMN',
      'a\t48.1234\t9.2345',
      {
        columns: [
          { role: 'lat', column: 2 },
          { role: 'lon', column: '3' },
        ],
      },
      { lat: 48.1234 },
    ],
    ['--positions none', 'name,szer,dlug\na,48.1234,9.2345', { positions: 'none' }, { id: 'a', assumed: ['x', 'y'] }],
    [
      '--encoding',
      encodeAs('windows-1251', 'name,lat,lon\nРязань,56.85,35.9'),
      { encoding: 'windows-1251' },
      { name: 'Рязань' },
    ],
  ])('%s', async (flag, content, options, node) => {
    await expect(read(content)).rejects.toThrow(flag);
    expect((await planOf(content, options)).nodes[0]).toMatchObject(node);
  });
});

test('thousands separators follow the decimal mark of the rest of the table, and are reported', async () => {
  const { plan, notes } = await read('id;lat;lon;radius;traffic\na;48,1;9,2;1.200;1,250');
  expect(plan.cells[0]).toMatchObject({ radiusM: 1200, offeredErlangs: 1.25 });
  expect(notes).toEqual(['In "radius", "1.200" is read as 1200, with a decimal comma.']);
});

test('every row is imported or listed, and a value that is left out is listed too', async () => {
  const { plan, skipped, ignored } = await read(
    'id,lat,lon,traffic\n"two\nlines",48.1,9.2,lots\nb,,,1\nc,0,0,1\nd,91,9.2,1\ne,48,1,9,2,1\nid,lat,lon,traffic\nf,48.2,9.3,-4\nf,48.3,9.4,n/a',
  );
  expect(plan.cells.map(({ id, assumed }) => [id, assumed.includes('offeredErlangs')])).toEqual([
    ['two\nlines', true],
    ['f', true],
    ['f-2', true],
  ]);
  expect(skipped.map(({ where }) => where).sort()).toEqual(['line 4', 'line 5', 'line 6', 'line 7', 'line 8']);
  expect(listed(ignored)).toEqual([
    'line 2: "traffic" is not a number: "lots"',
    'line 9: "traffic" must be at least 0: "-4"',
  ]);
});

test('a row of totals is not a site', async () => {
  const { plan, skipped } = await read('name,x,y\na,0,0\nb,30,40\nTotal,30,40');
  expect([plan.nodes.length, listed(skipped)]).toEqual([2, ['line 4: it is the total of the rows above']]);
});

test.each([
  ['windows-1252', 'ESTAÇÃO'],
  ['gbk', '北京站'],
  ['gbk', 'Müller'],
])('%s is recognised from %s alone, and reported', async (encoding, name) => {
  const { plan, notes } = await read(encodeAs(encoding, `name,lat,lon\n${name},48.1,9.2`));
  expect([plan.nodes[0].name, notes[0]]).toEqual([name, expect.stringContaining(encoding)]);
});

test('an unclosed quote does not swallow the rows after it', async () => {
  await expect(read('name,lat,lon\n"Big,48.1,9.2\nSmall,48.2,9.3')).rejects.toThrow('file: line 2: a quotation mark');
});

test('each access point keeps its power and channel, on a standard of that band', async () => {
  const plan = await planOf(SAMPLES.accessPoints, { as: 'access-points' });
  expect(plan.nodes.slice(0, 3).map(({ id, txPowerDbm }) => [id, txPowerDbm])).toEqual([
    ['hall', 17],
    ['lab', 20],
    ['roof', -3.5],
  ]);
  expect(plan.links.map(({ channel, radio }) => [channel, radio?.standard])).toEqual([
    ['1', '802.11g'],
    ['6', '802.11g'],
    ['44', undefined],
  ]);
  expect(plan).toMatchObject({ hearing: { model: 'path-loss' }, assumed: ['hearing', 'radio'] });
});

test('units are converted, and traffic in gigabytes is not taken for erlangs', async () => {
  const cells = await planOf(
    'cell,lat,lon,Power (W),Range km,Traffic (GB),GoS,BHCA,MHT\na,48.1,9.2,20,1.5,900,2%,400,90',
  );
  expect([cells.nodes[0].txPowerDbm, cells.cells[0]]).toMatchObject([
    43.01,
    { radiusM: 1500, targetBlocking: 0.02, offeredErlangs: 10 },
  ]);
  const { links } = await planOf(
    'name,x,y,channel,band,width,standard\na,0,0,37,6 GHz,80,Wi-Fi 6E\nb,9,0,,2437,,\nc,20,0,36,5GHz,80 MHz,',
    { as: 'access-points' },
  );
  expect(links).toMatchObject([
    { channel: '6g-37', radio: { standard: '802.11ax', widthMhz: 80 } },
    { channel: '6' },
    { radio: { standard: '802.11ac' } },
  ]);
});

test('sectors on one spot give their node the name that they share', async () => {
  const rows = ['Mill Hill A,48.1,9.2,0', 'Mill Hill B,48.1,9.2,120', 'Mill Hill C,48.1,9.2,240', 'Quay 1,48.2,9.2,0'];
  const { nodes } = await planOf(['Name,Lat,Lon,Azimuth,Erlangs', ...rows.map((row) => `${row},5`)].join('\n'));
  expect(nodes.map(({ name }) => name)).toEqual(['Mill Hill', 'Quay 1']);
});

test('numbered sectors are named after their site, and share its node', async () => {
  const plan = await planOf(
    'Site,Sector,Lat,Lon,Azimuth\nA,1,48.1,9.2,0\nA,2,48.1,9.2,180\nB,1,48.2,9.2,0\nB,2,48.2,9.2,180',
  );
  expect(plan.cells.map(({ id, node }) => `${id}@${node}`)).toEqual(['A-1@A', 'A-2@A', 'B-1@B', 'B-2@B']);
});

test('a list of links brings its own ends', async () => {
  const plan = await planOf(
    'Link ID,Site A,Lat A,Lon A,Site B,Lat B,Lon B,Channel\nL1,P,48.1,9.2,Q,48.11,9.2,36\nL2,Q,48.11,9.2,R,48.12,9.2,40',
  );
  expect(plan.links.map(({ id, from, to, channel }) => [id, from, to, channel])).toEqual([
    ['L1', 'P', 'Q', '36'],
    ['L2', 'Q', 'R', '40'],
  ]);
  expect((await planOf('Von;Nach\nSite 1;Site 2\nSite 2;Site 3')).nodes).toHaveLength(3);
});

test('sites and links may come in two tables, in either order', async () => {
  const [sites, links] = [
    'id,name,lat,lon\n007,Hill,48.1,9.2\n7,Vale,48.2,9.2',
    'from,to,type\n007,Vale,wifi\n7,07,wifi\n7,007,fibre',
  ];
  const { plan, skipped } = await readAll([links, sites]);
  expect(plan.links).toMatchObject([{ from: '007', to: '7', observed: true }]);
  expect(listed(skipped)).toEqual(['file: line 3: one of its ends is not in the file']);
});

test('OpenCelliD reads the same with and without its header', async () => {
  const plan = await planOf(SAMPLES.openCellId);
  expect(plan.cells).toMatchObject([{ id: 'GSM-901-1-10-500', radiusM: 800 }, { id: 'GSM-901-1-11-500' }]);
  expect(placesOf(plan)[0]).toEqual([41.9002, 12.5001]);
  expect(
    await planOf(
      `radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal\n${SAMPLES.openCellId}`,
    ),
  ).toEqual(plan);
});

test('Komondor’s access points send to their stations, and 0, 0 is a place', async () => {
  const { nodes, links } = await planOf(SAMPLES.komondor);
  expect(nodes[0]).toEqual({ id: 'P', x: 0, y: 0, heightM: 0, txPowerDbm: 15, carrierSenseDbm: -82 });
  expect(links.map(({ from, to, channel, offeredMbps }) => [from, to, channel, offeredMbps])).toEqual([
    ['P', 'P1', '36', 4],
    ['P', 'P2', '36', 4],
    ['Q', 'Q1', '40', undefined],
  ]);
});

test('Komondor’s radios are the 802.11ax that it simulates', async () => {
  const header =
    'node_code;node_type;wlan_code;x(m);y(m);primary_channel;min_channel_allowed;max_channel_allowed;channel_bonding_model;tx_power(dBm);cw';
  const wlan = (name, x, channels) =>
    `${name};0;${name};${x};0;${channels};20;16\n${name}1;1;${name};${x};2;${channels};20;16`;
  const { plan, unused } = await read([header, wlan('A', 0, '0;0;7;0'), wlan('B', 5000, '5;3;7;4')].join('\n'));
  expect(plan.links).toMatchObject([
    { channel: '36', radio: { standard: '802.11ax', streams: 1, widthMhz: 20, rtsCts: true } },
    { channel: '56', radio: { widthMhz: 80 } },
  ]);
  expect(unused.map(({ name }) => name)).toEqual(['cw']);
  // MCS 11 with this guard interval is 121.9 Mbit/s on the air, and long A-MPDUs waste about a tenth.
  expect(evaluate(plan).links[0].throughputMbps / 121.9).toBeCloseTo(0.9, 1);
});

describe('a workbook', () => {
  test('reads as the clean file does, past empty sheets and a title', async () => {
    const typed = rows.map((row, index) => [
      null,
      ...row.map((cell, column) => (index && column > 1 ? Number(cell) : cell)),
    ]);
    expect(await planOf(await workbookOf({ Empty: [[null]], Data: [['Sites in 2024'], [], ...typed] }))).toEqual(
      await planOf(CLEAN),
    );
  });

  test('may have a sheet each for sites, cells, traffic and links', async () => {
    const book = await workbookOf({
      Notes: [['Made in spring']],
      Sites: [
        ['Site ID', 'Lat', 'Lon'],
        ['A', 48.1, 9.2],
        ['B', 48.2, 9.2],
      ],
      Cells: [
        ['Cell ID', 'Site ID', 'Azimuth'],
        ['A1', 'A', 0],
        ['A2', 'A', 120],
        ['Z1', 'Z', 0],
      ],
      Traffic: [
        ['Cell ID', 'Erlang'],
        ['A2', 7.5],
      ],
      Links: [
        ['From', 'To'],
        ['A', 'B'],
      ],
    });
    for (const as of [undefined, 'cells']) {
      const { plan, skipped } = await read(book, { as });
      expect(plan).toMatchObject({
        nodes: { length: 2 },
        links: { length: 1 },
        cells: [
          { id: 'A1', node: 'A' },
          { id: 'A2', offeredErlangs: 7.5 },
        ],
      });
      expect(listed(skipped)).toContain('sheet "Cells", row 4: its site is not in the file, or has no position');
    }
    expect((await planOf(book, { sheet: 'sites' })).cells).toEqual([]);
    await expect(read(book, { sheet: 'Masts' })).rejects.toThrow('it has no sheet "Masts"');
  });

  test('repeats a position that is merged over a site’s sectors', async () => {
    const merged = (value) => ({ value, rowSpan: 2 });
    const book = await workbookOf({
      Cells: [
        ['Cell', 'Lat', 'Lon'],
        ['a', merged(48.1), merged(9.2)],
        ['b', null, null],
      ],
    });
    expect(placesOf(await planOf(book))).toEqual([
      [48.1, 9.2],
      [48.1, 9.2],
    ]);
  });

  test('is read despite formatting out to its last cell, but not if hidden', async () => {
    const text = (place, value) => `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    const xml = `<sheetData><row r="1">${text('A1', 'id')}</row><row r="2">${text('A2', '007')}</row><row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>`;
    expect((await planOf(rawWorkbook(xml))).nodes).toMatchObject([{ id: '007' }]);
    await expect(read(rawWorkbook(xml, 'state="hidden"'))).rejects.toThrow('hidden');
  });
});
