/**
 * Loads the bundles with the code that V8 compiled for them in an earlier run, which Node 20 cannot do by itself.
 * A cache is code, so it is trusted only where nobody but its user could have written it. Any fault means compiling anew.
 */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';

const DIGEST_BYTES = 20;
/** Each version of Node, set of flags and command has files of its own. Beyond this many, the oldest go. */
const MAX_FILES = 200;
const WRITABLE_BY_OTHERS = 0o022;

function userFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (process.platform === 'win32') return join(LOCALAPPDATA || homedir(), 'Cellwright', 'code-cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Cellwright');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'cellwright');
}

/** On Windows no mode tells who may write, so only the user's own profile will do. */
function cacheFolders(bundles: string): string[] {
  if (process.env.CELLWRIGHT_NO_CODE_CACHE) return [];
  const beside = process.platform === 'win32' ? [] : [join(bundles, 'code-cache')];
  try {
    return [...beside, userFolder()];
  } catch {
    return beside;
  }
}

function isPrivate({ uid, mode }: fs.Stats): boolean {
  return !process.getuid || (uid === process.getuid() && !(mode & WRITABLE_BY_OTHERS));
}

/** V8 checks only the length of the source, and nothing of the data. This digest, at the head of each file, covers both. */
const digestOf = (source: Buffer, data: Buffer): Buffer => createHash('sha1').update(source).update(data).digest();

function readCache(path: string, source: Buffer): Buffer | undefined {
  let handle: number | undefined;
  try {
    if (!isPrivate(fs.statSync(dirname(path)))) return undefined;
    // The open file is checked, so that it cannot be swapped in between.
    handle = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOFOLLOW);
    const stats = fs.fstatSync(handle);
    if (!stats.isFile() || !isPrivate(stats)) return undefined;
    const bytes = fs.readFileSync(handle);
    const data = bytes.subarray(DIGEST_BYTES);
    return digestOf(source, data).equals(bytes.subarray(0, DIGEST_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  } finally {
    if (handle !== undefined) fs.closeSync(handle);
  }
}

function removeOldest(folder: string): void {
  const paths = fs.readdirSync(folder).map((name) => join(folder, name));
  if (paths.length <= MAX_FILES) return;
  const files = paths.map((path) => ({ path, writtenAt: fs.statSync(path).mtimeMs }));
  for (const { path } of files.sort((a, b) => b.writtenAt - a.writtenAt).slice(MAX_FILES / 2)) fs.rmSync(path);
}

/** Other processes see the whole file or none. Says whether it was written. */
function writeCache(path: string, source: Buffer, script: Script): boolean {
  const [folder, temporary] = [dirname(path), `${path}.${Math.random().toString(36).slice(2)}`];
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!isPrivate(fs.statSync(folder))) return false;
    fs.accessSync(folder, fs.constants.W_OK);
    removeOldest(folder);
    const data = script.createCachedData();
    fs.writeFileSync(temporary, Buffer.concat([digestOf(source, data), data]), { flag: 'wx', mode: 0o600 });
    fs.renameSync(temporary, path);
    return true;
  } catch {
    fs.rm(temporary, { force: true }, () => undefined);
    return false;
  }
}

/**
 * Runs a CommonJS bundle and the chunks beside it. V8 compiles a function when it is first called, so each `use` has
 * caches of its own, and they are written by the function that this returns, once the work is done.
 */
export function runBundle(entry: string, use: string): () => void {
  const folders = cacheFolders(dirname(entry));
  const requireOther = createRequire(entry);
  const modules = new Map<string, { exports: unknown }>();
  const unsaved: (() => unknown)[] = [];

  function compile(filename: string): Script {
    const source = fs.readFileSync(filename);
    const name = [basename(filename, '.cjs'), use, process.version, cachedDataVersionTag()].join('-');
    const paths = folders.map((folder) => join(folder, name));
    const cachedData = paths.reduce<Buffer | undefined>((found, path) => found ?? readCache(path, source), undefined);
    const code = `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`;
    const script = new Script(code, { filename, cachedData });
    const tag = cachedDataVersionTag();
    // What V8 writes after a change of its flags suits no process that starts without them.
    if (!cachedData || script.cachedDataRejected)
      unsaved.push(() => tag === cachedDataVersionTag() && paths.some((path) => writeCache(path, source, script)));
    return script;
  }

  function load(filename: string): unknown {
    const known = modules.get(filename);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(filename, module);
    const run = compile(filename).runInThisContext() as (...values: unknown[]) => void;
    run.call(module.exports, module.exports, require, module, filename, dirname(filename));
    return module.exports;
  }

  const require = (id: string): unknown => (id.startsWith('./') ? load(resolve(entry, '..', id)) : requireOther(id));
  load(entry);
  return () => unsaved.splice(0).forEach((save) => save());
}
