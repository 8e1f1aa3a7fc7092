// Electron's security checklist, as docs/security.md lists it. Whatever is aimed anywhere is aimed at our own listener.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../build/freshness.js';
import { expect, test as base } from '../support/desktop.js';
import { networkEventsIn } from '../support/net-log.js';
import { examplePath } from '../support/program.js';
import { openExample } from '../support/window.js';

const PAGE_URL = 'cellwright://app/';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies.
  listener: async ({}, use) => {
    const heard = [];
    const tcp = createServer((socket) => (heard.push('tcp'), socket.destroy())).listen(0, '127.0.0.1');
    const udp = createSocket('udp4', () => heard.push('udp')).bind(0, '127.0.0.1');
    await Promise.all([once(tcp, 'listening'), once(udp, 'listening')]);
    await use({ heard, tcp: `127.0.0.1:${tcp.address().port}`, udp: `127.0.0.1:${udp.address().port}` });
    tcp.close();
    udp.close();
  },
});

async function welcome(desktop, ...flags) {
  const page = await desktop.launch(...flags);
  await expect(page.getByRole('button', { name: 'New plan' })).toBeVisible();
  return page;
}

test('the page is isolated, runs only our scripts and is granted nothing', async ({ desktop }) => {
  const page = await welcome(desktop);

  await test.step('settings of the window', async () => {
    const preferences = await desktop.app.evaluate(({ webContents }) =>
      webContents.getAllWebContents()[0].getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      webSecurity: true,
      nodeIntegration: false,
      nodeIntegrationInSubFrames: false,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
      webviewTag: false,
    });
    expect(preferences.enableBlinkFeatures ?? '').toBe('');
  });

  await test.step('the bridge holds functions of ours, and no Electron object', async () => {
    const bridge = await page.evaluate(() =>
      Object.entries(window.cellwright).map(([name, value]) => `${typeof value} ${name}`),
    );
    expect(bridge.sort()).toEqual(['function call', 'function onClosing', 'function onCommand', 'function setMenus']);
  });

  await test.step('content policy', async () => {
    await page.evaluate(() => {
      window.refused = [];
      document.addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
        window.refused.push(`${effectiveDirective} ${blockedURI}`),
      );
      const addScript = (fields) => document.head.append(Object.assign(document.createElement('script'), fields));
      addScript({ textContent: 'window.ran = true' });
      addScript({ src: 'data:text/javascript,window.ran = true' });
      setTimeout('window.ran = true');
    });
    await expect
      .poll(() => page.evaluate(() => window.refused.sort()))
      .toEqual(['script-src eval', 'script-src-elem data', 'script-src-elem inline']);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });

  await test.step('permissions', async () => {
    const states = await page.evaluate(async () => [
      await Notification.requestPermission(),
      ...(await Promise.all(
        ['camera', 'microphone', 'geolocation', 'clipboard-read', 'midi'].map(
          async (name) => (await navigator.permissions.query({ name })).state,
        ),
      )),
    ]);
    expect(states).toEqual(Array(6).fill('denied'));
  });

  await test.step('our protocol serves the page and nothing else, and file: nothing at all', async () => {
    expect(page.url()).toBe(PAGE_URL);
    const urls = ['', 'main.cjs', '..%2fmain.cjs', '../../package.json'].map((path) => PAGE_URL + path);
    const answers = await desktop.app.evaluate(
      ({ net }, wanted) => Promise.all(wanted.map((url) => net.fetch(url).then(({ status }) => status))),
      urls,
    );
    expect(answers).toEqual([200, 404, 404, 404]);
    const loaded = await desktop.app.evaluate(
      async ({ BrowserWindow }, url) => {
        const other = new BrowserWindow({ show: false });
        return other
          .loadURL(url)
          .catch(String)
          .finally(() => other.close());
      },
      pathToFileURL(examplePath('town-cells')).href,
    );
    expect(loaded).toContain('ERR_BLOCKED_BY_CLIENT');
  });

  await test.step('calls are checked, and taken only from the window that owns the host', async () => {
    const call = (method, args) => page.evaluate((given) => window.cellwright.call(...given), [method, args]);
    expect(await call('openProject', { path: 5 })).toMatchObject({ ok: false, message: 'path: must be text, not 5' });
    expect(await call('__proto__', {})).toMatchObject({ ok: false, message: expect.stringContaining('unknown call') });
    const stranger = await desktop.app.evaluate(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL('data:text/html,');
        const answer = await other.webContents.executeJavaScript("cellwright.call('status', {}).catch(String)");
        other.destroy();
        return answer;
      },
      join(ROOT, 'dist/preload.cjs'),
    );
    expect(stranger).toContain('No handler registered');
  });
});

test('the page cannot leave, open a window, download or connect', async ({ desktop, listener }) => {
  const log = join(desktop.folder, 'net.json');
  const page = await welcome(desktop, `--log-net-log=${log}`);
  const url = `http://${listener.tcp}/`;
  await desktop.app.evaluate(({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    globalThis.stopped = [];
    const note = (name) => (event) => globalThis.stopped.push(event.defaultPrevented && name);
    contents.on('will-navigate', note('navigation')).session.on('will-download', note('download'));
  });
  const stopped = expect.poll(() => desktop.app.evaluate(() => globalThis.stopped));

  const outcomes = await page.evaluate(
    async ([target, { tcp, udp }]) => {
      const add = (tag, fields) => document.body.appendChild(Object.assign(document.createElement(tag), fields));
      add('img', { src: target });
      add('iframe', { src: target });
      add('link', { rel: 'preconnect', href: target });
      navigator.sendBeacon(target);
      const peer = new RTCPeerConnection({
        iceServers: [
          { urls: `stun:${udp}` },
          { urls: `turn:${tcp}?transport=tcp`, username: 'test', credential: 'test' },
        ],
      });
      peer.createDataChannel('test');
      await peer.setLocalDescription();
      await new Promise((done) => {
        peer.onicegatheringstatechange = () => peer.iceGatheringState === 'complete' && done();
        setTimeout(done, 2000);
      });
      add('a', { href: 'data:text/plain,test', download: 'test.txt' }).click();
      return {
        fetched: await fetch(target, { mode: 'no-cors' }).then(Boolean, () => false),
        opened: window.open(target),
        webview: 'loadURL' in add('webview', { src: target }),
      };
    },
    [url, listener],
  );
  expect(outcomes).toEqual({ fetched: false, opened: null, webview: false });
  await stopped.toEqual(['download']);
  await page.evaluate((target) => void (location.href = target), url);
  await stopped.toEqual(['download', 'navigation']);

  // The session refuses too, where no content policy applies.
  const state = await desktop.app.evaluate(
    async ({ net, webContents }, target) => ({
      fetched: await net.fetch(target).catch(String),
      pages: webContents.getAllWebContents().map((contents) => contents.getURL()),
    }),
    url,
  );
  expect(state).toEqual({ fetched: expect.stringContaining('ERR_BLOCKED_BY_CLIENT'), pages: [PAGE_URL] });
  await desktop.closeWindows();
  expect(listener.heard).toEqual([]);
  // The log does show attempts, so an empty one means something.
  expect(networkEventsIn(log)).not.toEqual([]);
});

test('ordinary work leaves no request, look-up or socket in the network log', async ({ desktop }) => {
  const log = join(desktop.folder, 'net.json');
  const page = await welcome(desktop, `--log-net-log=${log}`);
  await openExample(page, 'The flow in the middle');
  await desktop.chooseFromMenu('save-as', join(desktop.folder, 'office'));
  await desktop.chooseFromMenu('show-Report');
  await expect(page.frameLocator('iframe').getByRole('heading', { level: 1 })).toBeVisible();
  await desktop.closeWindows();
  expect(networkEventsIn(log)).toEqual([]);
});
