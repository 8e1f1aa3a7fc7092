import { app, protocol, type Session, type WebContents } from 'electron';
import type { PageFile } from '../src/host/page-files';

const SCHEME = 'cellwright';
export const PAGE_URL = `${SCHEME}://app/`;
const LOCAL_SOURCES = [PAGE_URL, 'data:', 'blob:', 'devtools:'];

function closeSession(session: Session): void {
  // The spell checker would fetch dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !LOCAL_SOURCES.some((source) => url.startsWith(source)) }),
  );
  // Files are written by the host, which knows what the user chose.
  session.on('will-download', (event) => event.preventDefault());
}

function closeContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.on('select-bluetooth-device', (event, _devices, choose) => {
    event.preventDefault();
    choose('');
  });
}

/** Call before the app is ready: no network, no permissions, no navigation, no new windows. */
export function lockDown(): void {
  // Chromium cannot sandbox for root, who has to ask for this.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  // For what never passes the request filter: WebRTC, preconnections, and the search for a proxy.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('session-created', closeSession);
  app.on('web-contents-created', (_event, contents) => closeContents(contents));
}

export function servePage(files: ReadonlyMap<string, PageFile>): void {
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? files.get(new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
