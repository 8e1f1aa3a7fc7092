import { findBrowser } from '../../build/find-browser.js';

export const LAUNCH_OPTIONS = {
  executablePath: findBrowser(),
  args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
};
