/** Stores a signed record through a launcher of this library, and gives what it then reads back. */
module.exports = async function roundTrip({ createLauncher }, options) {
  const launcher = await createLauncher(options);
  try {
    const url = `${await launcher.listen()}/v1/structured-data/greeting`;
    const headers = { Authorization: `Bearer ${await launcher.authorise()}` };
    await fetch(url, { method: 'PUT', headers: { ...headers, Encryption: 'SYMMETRIC' }, body: 'Hello' });
    return await (await fetch(url, { headers })).text();
  } finally {
    await launcher.close();
  }
};
