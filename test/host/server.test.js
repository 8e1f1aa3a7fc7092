import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { diffPlans } from '../../src/core/plan/diff';
import { updateRecord } from '../../src/core/plan/edits';
import { folderAccess } from '../../src/host/file-access';
import { runExchange } from '../../src/host/exchange';
import { createHost } from '../../src/host/host';
import { startServer } from '../../src/host/server';
import { htmlReport } from '../../src/report/report';
import { example } from '../support/plans.js';
import { testFolder } from '../support/scratch.js';

const plan = example('flow-in-the-middle');

async function serving() {
  const root = testFolder();
  const folder = join(root, 'served');
  mkdirSync(folder);
  const host = createHost({
    access: folderAccess(folder),
    dataFolder: join(root, 'data'),
    renderReport: async (wanted) => htmlReport(wanted),
    exchange: runExchange,
  });
  const server = await startServer({
    host,
    pageFiles: new Map([['/', { body: Buffer.from('page'), headers: {} }]]),
    port: 0,
  });
  onTestFinished(async () => (await server.close(), host.close()));
  const { hostname, port, hash } = new URL(server.url);
  const send = (path, { headers, method = 'POST', body = '{}' } = {}) =>
    new Promise((resolve, reject) => {
      const all = { Authorization: `Bearer ${hash.split('=')[1]}`, ...headers };
      request({ hostname, port, path, method, headers: all, agent: false }, async (response) =>
        resolve({ status: response.statusCode, text: (await response.toArray()).join('') }),
      )
        .on('error', reject)
        .end(method === 'POST' ? body : undefined);
    });
  const call = async (method, args = {}) =>
    JSON.parse((await send(`/api/${method}`, { body: JSON.stringify(args) })).text);
  return { root, folder, hostname, hash, send, call };
}

test('it listens on loopback, with a new token each launch', async () => {
  const [first, second] = [await serving(), await serving()];
  expect(first.hostname).toBe('127.0.0.1');
  expect(first.hash).not.toBe(second.hash);
});

test.each([
  ['its own page', '/api/status', {}, 200],
  ['no token', '/api/status', { headers: { Authorization: '' } }, 401],
  ['a wrong token', '/api/status', { headers: { Authorization: `Bearer ${'x'.repeat(32)}` } }, 401],
  ['a foreign Host', '/api/status', { headers: { Host: 'other.example' } }, 403],
  ['a foreign Host asking for the page', '/', { method: 'GET', headers: { Host: 'other.example' } }, 403],
  ['a foreign Origin', '/api/status', { headers: { Origin: 'http://other.example' } }, 403],
  ['an opaque Origin', '/api/status', { headers: { Origin: 'null' } }, 403],
  ['a path out of the page', '/../package.json', { method: 'GET' }, 404],
  ['a body that is not JSON', '/api/status', { body: '{' }, 400],
  ['an oversized body', '/api/status', { headers: { 'Content-Length': 2 ** 30 } }, 413],
])('%s gets its status', async (_name, path, options, status) => {
  expect((await (await serving()).send(path, options)).status).toBe(status);
});

test('files outside the folder are refused, also through a link', async () => {
  const { root, folder, call } = await serving();
  writeFileSync(join(root, 'outside.json'), JSON.stringify(plan));
  symlinkSync(root, join(folder, 'up'), 'junction');
  const { stamp } = (await call('createProject', { plan })).value;
  const replies = [
    ...['../outside.json', join(root, 'outside.json'), 'up/outside.json'].map((path) => call('openProject', { path })),
    call('saveProjectAs', { stamp, path: 'up/new.cellwright' }),
    call('makeReport', { stamp, path: '../new.html' }),
  ];
  for (const { message } of await Promise.all(replies)) expect(message).toContain('outside the served folder');
});

test('a bad, stale or unknown call changes nothing', async () => {
  const { call } = await serving();
  const { stamp } = (await call('createProject', { plan })).value;
  const edit = (patch, at = stamp) =>
    call('applyDiff', { stamp: at, diff: diffPlans(plan, updateRecord(plan, 'link', 'west', patch)) });
  expect((await edit({ offeredMbps: -1 })).message).toContain('must be at least 0');
  expect((await edit({ to: 'ghost' })).message).toContain('unknown node');
  expect((await edit({ channel: '40' }, 'old')).message).toContain('another browser tab');
  expect((await call('constructor')).message).toContain('unknown call');
  expect((await call('status')).value.project).toMatchObject({ stamp, plan });

  expect((await edit({ channel: '40', owner: 'kept' })).ok).toBe(true);
  expect((await call('status')).value.project.plan.links[0]).toMatchObject({ channel: '40', owner: 'kept' });
});
