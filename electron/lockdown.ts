import { app, protocol } from 'electron';
import type { PageFile } from '../src/host/page-files';

const SCHEME = 'cellwright';
export const PAGE_URL = `${SCHEME}://app/`;

/** Call before the app is ready: no network, no permissions, no navigation, no new windows. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('session-created', (session) => {
    // The spell checker would fetch dictionaries.
    session.setSpellCheckerEnabled(false);
    session.setSpellCheckerLanguages([]);
    session.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
    session.setPermissionCheckHandler(() => false);
    session.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: /^(https?|wss?|file):/.test(url) }));
  });
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

export function servePage(files: ReadonlyMap<string, PageFile>): void {
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? files.get(new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
