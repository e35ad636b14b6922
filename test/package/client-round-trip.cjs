const assert = require('node:assert/strict');

/** Uses the client against a launcher of this library. If it leaves a timer or a socket open, the process hangs. */
module.exports = async function clientRoundTrip({ createLauncher }, { connect, ClientError }) {
  const launcher = await createLauncher();
  const note = (await connect({ url: await launcher.listen(), account: 'alice' })).structured('note');
  const inProcess = (await launcher.connect('alice')).structured('note');
  const changed = new Promise((resolve) => inProcess.subscribe((now) => now?.version === 1 && resolve(now.value)));
  await note.create(1);
  await note.update((now) => now + 1);
  assert.equal(await changed, 2);
  await assert.rejects(inProcess.create(3), ClientError);
  await launcher.close();
};
