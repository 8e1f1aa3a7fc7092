import { copyFileSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parsePlan } from '../../src/core/plan/parse';
import { serverOf, tileUrl } from '../../src/host/base-map/choice';
import { TileCache } from '../../src/host/base-map/tile-cache';
import { openTileServer } from '../../src/host/base-map/tile-server';
import { dialogAccess, folderAccess } from '../../src/host/file-access';
import { savePlan } from '../../src/host/files';
import { createHost } from '../../src/host/host';
import { writeReportJob } from '../../src/host/write-report';
import { inTiles, planAt, pngOf, pondTiles, spotPixels, writePmtiles } from '../support/map-archives.js';
import { runProgram } from '../support/program.js';
import { testFolder } from '../support/scratch.js';
import { startTileServer } from '../support/tile-server.js';

const OSLO = { lat: 59.9139, lon: 10.7522 };
const TILE = pngOf(spotPixels(0.5, 0.5));
const parsedAt = (origin) => parsePlan(planAt(origin));
const serverChoice = ({ address }) => ({ type: 'server', address, attribution: '© Tile makers' });

async function tileServer(answer = (response) => response.end(TILE)) {
  const server = await startTileServer(answer);
  onTestFinished(server.stop);
  return server;
}

describe('a tile server', () => {
  /** `read` gives "tile", null or the failure. The clock moves only by `wait`. */
  async function reading(answer) {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const [server, folder] = [await tileServer(answer), testFolder()];
    const read = async (x = 1) => {
      const [reply] = await openTileServer(serverChoice(server), folder).read([{ z: 3, x, y: 2 }]);
      return reply?.content && TILE.equals(reply.content) ? 'tile' : reply;
    };
    return {
      server,
      folder,
      read,
      requests: server.requests,
      wait: (seconds) => vi.setSystemTime(Date.now() + 1000 * seconds),
    };
  }
  const withHeaders = (headers) => (response, request) =>
    request.headers['if-none-match'] ? response.writeHead(304).end() : response.writeHead(200, headers).end(TILE);

  test('is told who asks, and is asked again only when its tile is stale', async () => {
    const { read, requests, wait, folder } = await reading(withHeaders({ 'Cache-Control': 'max-age=60', ETag: '"a"' }));
    expect([await read(), await read(), requests.length]).toEqual(['tile', 'tile', 1]);
    expect(requests[0]).toMatchObject({
      url: '/3/1/2.png?key=SECRET',
      headers: { 'user-agent': expect.stringMatching(/^Cellwright\/\d/) },
    });
    wait(61);
    expect([await read(), await read(), requests.length]).toEqual(['tile', 'tile', 2]);
    expect(requests[1].headers['if-none-match']).toBe('"a"');
    for (const name of readdirSync(join(folder, 'tile-cache')))
      expect(name + readFileSync(join(folder, 'tile-cache', name))).not.toContain('SECRET');
  });

  test.each([
    [{ Expires: new Date(Date.now() + 3_600_000).toUTCString() }, 1],
    [{ Expires: new Date(0).toUTCString() }, 2],
    [{ 'Cache-Control': 'no-cache', ETag: '"a"' }, 2],
    [{ 'Cache-Control': 'no-store, max-age=60' }, 2],
    [{ 'Cache-Control': 'private, max-age=60', Vary: 'Accept-Encoding' }, 1],
  ])('that says %o gets %i requests for two reads', async (headers, count) => {
    const { read, requests } = await reading(withHeaders(headers));
    expect([await read(), await read(), requests.length]).toEqual(['tile', 'tile', count]);
  });

  test('that fails is left alone for twice as long each time, until it answers', async () => {
    const { server, read, requests, wait } = await reading((response) => response.writeHead(500).end());
    for (const [index, seconds] of [2, 4, 8].entries()) {
      expect(await read()).toEqual({
        problem: expect.stringMatching(/^127.0.0.1:\d+ reports an error \(HTTP 500\)$/),
        retryAt: Date.now() + 1000 * seconds,
      });
      await read(2);
      expect(requests).toHaveLength(index + 1);
      wait(seconds);
    }
    server.answer = (response) => response.writeHead(404).end();
    expect(await read()).toBeNull();
    server.answer = (response) => response.destroy();
    expect(await read(2)).toEqual({ problem: expect.stringContaining('does not answer'), retryAt: Date.now() + 2000 });
  });

  test('is obeyed when it says how long to wait, and a stale tile stands in', async () => {
    const { server, read, requests, wait } = await reading(withHeaders({ 'Cache-Control': 'max-age=1' }));
    await read();
    server.answer = (response) => response.writeHead(429, { 'Retry-After': '900' }).end();
    wait(5);
    expect(await read()).toBe('tile');
    wait(899);
    expect([(await read(2)).retryAt - Date.now(), requests.length]).toEqual([1000, 2]);
  });

  test.each([
    ['a web page', (response) => response.end('<html>Log in</html>'), 'not a map tile'],
    ['too much', (response) => response.end(Buffer.alloc(5 * 2 ** 20)), 'over 4 MB'],
    ['a refusal', (response) => response.writeHead(403).end(), 'check the key'],
    ['endless redirects', (response) => response.writeHead(302, { Location: '/again' }).end(), 'too many times'],
  ])('that sends %s is named, without its key', async (_, answer, cause) => {
    const { problem } = await (await reading(answer)).read();
    expect(problem).toContain(cause);
    expect(problem).not.toContain('SECRET');
  });

  test('may redirect within itself, but not to another', async () => {
    const other = await tileServer();
    const { read } = await reading((response, { url }) =>
      url === '/moved'
        ? response.end(TILE)
        : response.writeHead(301, { Location: url.startsWith('/3/1') ? '/moved' : other.origin }).end(),
    );
    expect(await read(1)).toBe('tile');
    expect((await read(2)).problem).toContain('not the server that you named');
    expect(other.requests).toEqual([]);
  });

  test('is asked only for the tiles of a drawing, and its address stays out of the report', async () => {
    const server = await tileServer();
    const baseMap = { choice: serverChoice(server), dataFolder: testFolder() };
    const html = Buffer.from(
      (await writeReportJob({ plan: parsedAt(OSLO), title: 'T', baseMap }, 'html')).bytes,
    ).toString();
    expect(html).toContain('Map: © Tile makers');
    expect(html).not.toMatch(/SECRET|127\.0\.0\.1/);
    // The drawing is 900 by 520 pixels, and a tile of zoom 15 is 250 of them wide.
    const [x, y] = inTiles(OSLO, 15);
    const span = (middle, half) => Math.floor(middle + half) - Math.floor(middle - half) + 1;
    expect(server.requests.map(({ url }) => url.split('/')[1])).toEqual(Array(span(x, 1.8) * span(y, 1.04)).fill('15'));
  });

  test('needs a whole address and a credit', async () => {
    const { origin, address } = await tileServer();
    const check =
      (given, attribution = 'A') =>
      () =>
        serverOf({ address: given, attribution });
    expect(check('tiles/{z}/{x}/{y}')).toThrow('must start with');
    expect(check(`${origin}/{z}/{x}`)).toThrow('must hold {z}, {x} and {y}');
    expect(check(`${origin}/{z}/{x}/{y}?key={apikey}`)).toThrow('in place of {apikey}');
    expect(check(address, ' ')).toThrow('attribution');
    expect(tileUrl(`${origin}/{z}/{x}/{-y}{r}.png`, { z: 3, x: 1, y: 2 }).pathname).toBe('/3/1/5.png');
  });
});

test('the cache of tiles keeps to its size, and keeps the newest', async () => {
  const folder = testFolder();
  const cache = new TileCache(folder, 200_000);
  for (let index = 0; index < 40; index++) await cache.set(`${index}`, index, new Uint8Array(15_000));
  expect(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)).toBeLessThan(200_000);
  expect([await cache.get('0'), (await cache.get('39')).note]).toEqual([undefined, 39]);
});

describe('the choice of a map', () => {
  function setUp() {
    const folder = testFolder();
    savePlan(join(folder, 'a.cellwright'), parsedAt(OSLO));
    writePmtiles(join(folder, 'town.pmtiles'), pondTiles(OSLO, 14));
    /** Each call is a new launch. */
    const launch = async (name, options) => {
      const host = createHost({ access: folderAccess(folder), dataFolder: join(folder, 'mine'), ...options });
      onTestFinished(host.close);
      let { stamp } = (await host.open(join(folder, name))).value;
      return async (method, args) => {
        const { value, message } = await host.call(method, { stamp, ...args });
        stamp = value?.stamp ?? stamp;
        return message ?? value;
      };
    };
    return { folder, launch };
  }
  const TOWN = { choice: { type: 'archive', path: 'town.pmtiles' } };
  const ONE_TILE = { tiles: [{ z: 0, x: 0, y: 0 }] };

  test('is remembered, also for a plan file and after Save as, and a moved archive is named', async () => {
    const { folder, launch } = setUp();
    savePlan(join(folder, 'a.json'), parsedAt(OSLO));
    const call = await launch('a.json');
    await call('chooseBaseMap', TOWN);
    await call('saveProjectAs', { path: 'b.cellwright' });
    const nameIn = async (file) => (await (await launch(file))('baseMap')).info?.name;
    expect([await nameIn('a.json'), await nameIn('b.cellwright'), await nameIn('a.cellwright')]).toEqual([
      'town.pmtiles',
      'town.pmtiles',
      undefined,
    ]);
    renameSync(join(folder, 'town.pmtiles'), join(folder, 'moved.pmtiles'));
    expect((await call('baseMap')).problem).toMatch(/town.pmtiles: no such file/);
    await call('chooseBaseMap', { choice: null });
    expect((await (await launch('b.cellwright'))('baseMap')).choice).toBeNull();
  });

  test('stays with its user and its project', async () => {
    const [{ folder, launch }, server] = [setUp(), await tileServer()];
    const [path, before] = [join(folder, 'a.cellwright'), readFileSync(join(folder, 'a.cellwright'))];
    await (
      await launch('a.cellwright')
    )('chooseBaseMap', { choice: serverChoice(server) });
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(await (await launch('a.cellwright'))('readMapTiles', ONE_TILE)).toEqual([
      { content: TILE.toString('base64') },
    ]);

    copyFileSync(path, join(folder, 'sent.cellwright'));
    const others = [
      await launch('sent.cellwright'),
      await launch('a.cellwright', { dataFolder: join(folder, 'theirs') }),
    ];
    savePlan(path, parsedAt({ lat: 48, lon: 11 }));
    for (const call of [...others, await launch('a.cellwright')])
      expect(await call('readMapTiles', ONE_TILE)).toBe('this project has no base map');
    expect(server.requests).toHaveLength(1);
  });

  test('is only of a file that the page may use, and of a server that the user allows', async () => {
    const [{ folder, launch }, server] = [setUp(), await tileServer()];
    const outside = {
      choice: { type: 'archive', path: writePmtiles(join(testFolder(), 'o.pmtiles'), pondTiles(OSLO, 14)) },
    };
    expect(await (await launch('a.cellwright'))('chooseBaseMap', outside)).toContain('outside the served folder');
    const desktop = await launch('a.cellwright', { access: dialogAccess(), allowServer: async () => false });
    expect(await desktop('chooseBaseMap', outside)).toContain('was not chosen');
    expect((await desktop('chooseBaseMap', { choice: serverChoice(server) })).choice).toBeNull();
    writeFileSync(join(folder, 'town.pmtiles'), 'text');
    expect(await (await launch('a.cellwright'))('chooseBaseMap', TOWN)).toContain('not a PMTiles or MBTiles archive');
  });

  test('is a flag on the command line', () => {
    const { folder } = setUp();
    const run = (...more) =>
      runProgram(folder, ['export', 'a.cellwright', '--base-map', 'town.pmtiles', '--out', ...more]);
    expect(run('a.svg').status).toBe(0);
    expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toMatch(/Pondville[^]*Map: town.pmtiles/);
    expect(run('a.csv').stderr).toContain('only for a drawing');
  });
});
