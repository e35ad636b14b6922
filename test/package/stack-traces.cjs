// Run with --enable-source-maps. The argument is the checkout that the installed package was built from.
const assert = require('node:assert/strict');
const { readdirSync, readFileSync } = require('node:fs');
const Module = require('node:module');
const { dirname, join, relative } = require('node:path');

const checkout = process.argv[2];
const installed = dirname(require.resolve('safe-launcher-emulator/package.json'));

/** Finds the package's first frame in the stack of `error`, and reads the checkout's source from that position on. */
function originOf(error) {
  const frame = error.stack.split('\n').find((line) => line.includes(installed));
  const [, path, line, column] = /^(.*):(\d+):(\d+)\)?$/.exec(frame.slice(frame.indexOf(installed)));
  const file = relative(installed, path);
  assert.doesNotMatch(file, /^dist/, `The frame has no source: ${frame}`);
  const lines = readFileSync(join(checkout, file), 'utf8').split('\n');
  const text = lines.slice(line - 1).join('\n');
  return { file, text: text.slice(column - 1) };
}

/** Loads a bundle only as far as its first `require`, so that the command and the thread do not start. */
function failFirstRequire(bundle) {
  const original = Module.prototype.require;
  Module.prototype.require = function (id) {
    if (this.filename === bundle) throw new Error(id);
    return original.call(this, id);
  };
  try {
    require(bundle);
  } catch (error) {
    return error;
  } finally {
    Module.prototype.require = original;
  }
  assert.fail(`${bundle} requires nothing`);
}

const scripts = readdirSync(join(installed, 'dist'), { recursive: true }).filter((file) => file.endsWith('.js'));
assert.ok(scripts.includes('index.js') && scripts.includes('cli.js'));

for (const script of scripts) {
  const bundle = join(installed, 'dist', script);
  if (script.startsWith('browser')) {
    assert.ok(!readFileSync(bundle, 'utf8').includes('sourceMappingURL'), `${script} names a map that is not served`);
  } else {
    const error = failFirstRequire(bundle);
    const { file, text } = originOf(error);
    const [statement] = text.split(/;|\)/);
    assert.ok(statement.includes(error.message), `${script} maps its first require to ${file}: ${statement}`);
  }
}

// The library's own code comes after that of its dependencies, so this checks a position late in its map.
assert.throws(
  () => require('safe-launcher-emulator').deserialise(Buffer.from('not a record')),
  (error) => {
    const { file, text } = originOf(error);
    assert.match(file, /^src\/.*\.ts$/);
    assert.match(text, /^new LauncherError\(/);
    return true;
  },
);
