// better-sqlite3's prebuilt binary needs Node-API 10 and crashes older runtimes, so those get one compiled here.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

function compile(root, output) {
  const temporary = `${output}.${process.pid}`;
  const run = (compiler, args) =>
    execFileSync(compiler, ['-O1', '-fPIC', '-w', ...args], { cwd: root, stdio: ['ignore', 2, 2] });
  const defines = fs
    .readFileSync(path.join(root, 'deps/defines.gypi'), 'utf8')
    .match(/(?<=')(HAVE|SQLITE)_[^']+/g)
    .map((name) => `-D${name}`);
  try {
    run('cc', [...defines, '-c', 'deps/sqlite3/sqlite3.c', '-o', `${temporary}.o`]);
    run('c++', [
      ...['-std=c++20', '-shared', '-Wl,-Bsymbolic', '-DNAPI_VERSION=8', '-DNAPI_DISABLE_CPP_EXCEPTIONS'],
      ...['-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS', '-Ideps/sqlite3'],
      `-I${require('node-api-headers').include_dir}`,
      `-I${path.dirname(require.resolve('node-addon-api', { paths: [root] }))}`,
      ...['-include', path.join(__dirname, 'napi8.h'), 'src/better_sqlite3.cpp', `${temporary}.o`, '-o', temporary],
    ]);
    fs.renameSync(temporary, output);
  } finally {
    fs.rmSync(`${temporary}.o`, { force: true });
  }
}

/** The binary to pass to better-sqlite3 as `nativeBinding`, or undefined where its own works. */
exports.nativeBinding = () => {
  // The Node major does not tell: 22.12 has Node-API 9.
  if (Number(process.versions.napi) >= 10) return undefined;
  const manifest = require.resolve('better-sqlite3/package.json');
  const output = path.join(__dirname, `sqlite-${require(manifest).version}-${process.platform}-${process.arch}.node`);
  if (fs.existsSync(output)) return output;
  console.error('Compiling SQLite for this Node.js version (once, about a minute)...');
  try {
    compile(path.dirname(manifest), output);
  } catch (cause) {
    throw new Error(
      `SQLite could not be compiled for Node.js ${process.versions.node}, which takes Linux with cc and c++. ` +
        'Use Node 24 or the latest 22, where nothing needs compiling.',
      { cause },
    );
  }
  return output;
};

if (require.main === module) {
  try {
    exports.nativeBinding();
  } catch (error) {
    // Plan files and calculators work without SQLite, so the installation goes on.
    console.error(error.message);
  }
}
