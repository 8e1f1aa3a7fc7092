import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { installedElectron } from './electron-binary';

/** A window that fails this soon never opened. */
const STARTUP_MS = 10_000;

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Runs the desktop window until it closes. Returns why not, where it cannot be opened. */
export async function runDesktop(file: string | undefined): Promise<string | null> {
  if (!hasDisplay()) return 'There is no display';
  const binary = installedElectron(createRequire(__filename));
  if (!binary) return 'There is no Electron binary';
  // Chromium refuses to run its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // Editors built on Electron set this in their terminals, and it turns the binary into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const startedAt = Date.now();
  const child = spawn(binary, [...flags, join(__dirname, '..'), ...(file === undefined ? [] : [resolve(file)])], {
    stdio: 'inherit',
    env,
  });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  process.once('SIGINT', passOn).once('SIGTERM', passOn);
  const failure = await new Promise<string | null>((settle) => {
    child.once('error', (error) => settle(`Electron could not start (${error.message})`));
    child.once('exit', (code, signal) => {
      const failed = code !== 0 && !child.killed;
      if (failed && Date.now() - startedAt < STARTUP_MS)
        return settle(`Electron could not open a window (${signal ?? `exit ${code}`})`);
      if (failed) process.exitCode = 1;
      settle(null);
    });
  });
  process.off('SIGINT', passOn).off('SIGTERM', passOn);
  return failure;
}
