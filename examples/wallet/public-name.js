/* A public name leads to a directory whose metadata is the address to pay. Anyone can link the two, so it is opt-in. */

import { isId } from './bytes.js';
import { Declined } from './declined.js';
import { createInbox } from './inbox.js';
import { watch } from './receiving.js';
import { CODE, tolerate } from './session.js';

const SERVICE = 'pay';
const DIRECTORY = 'published-address';

const isName = (text) => /^[a-z0-9][a-z0-9-]{1,60}[a-z0-9]$/.test(text);

/** The address that a payer means, who typed an address or a public name. */
export async function resolve(session, text) {
  if (isId(text)) return text;
  if (!isName(text)) throw new Declined('Give an address of 64 hex digits, or a public name.');
  const home = await session
    .json('GET', `/dns/${SERVICE}/${text}`)
    .catch(tolerate(CODE.noSuchData, CODE.noSuchService));
  if (!isId(home?.info.metadata)) throw new Declined(`No one has published an address under the name "${text}".`);
  return home.info.metadata;
}

/** Puts an unpaid address in the directory, making a new one if the last was paid. Gives that address. */
export async function offerFreshAddress(session, index) {
  const unpaid = Object.entries(index.addresses).find(([, entry]) => entry.isPublished && !entry.isPaid);
  const address = unpaid?.[0] ?? (await createInbox(session));
  await watch(index, address, { isPublished: true });
  const { subDirectories } = await session.json('GET', '/nfs/directory/app');
  const directory = subDirectories.find(({ name }) => name === DIRECTORY);
  if (directory?.metadata !== address) {
    const json = { metadata: address };
    await session.request(directory ? 'PUT' : 'POST', `/nfs/directory/app/${DIRECTORY}`, { json });
  }
  return address;
}

async function servicesOf(session, name) {
  const isOurs = (await session.json('GET', '/dns')).includes(name);
  return isOurs ? session.json('GET', `/dns/${name}`) : undefined;
}

export async function publish(session, index, name) {
  if (!isName(name)) throw new Declined('A public name has 3 to 62 lower-case letters, digits and inner hyphens.');
  if (index.publicName && index.publicName !== name) throw new Declined(`Withdraw "${index.publicName}" first.`);
  const address = await offerFreshAddress(session, index);
  const services = await servicesOf(session, name);
  if (!services?.includes(SERVICE)) {
    const json = { longName: name, serviceName: SERVICE, rootPath: 'app', serviceHomeDirPath: DIRECTORY };
    await session.request(services ? 'PUT' : 'POST', '/dns', { json });
  }
  if ((await resolve(session, name)) !== address) throw new Declined(`Another app takes payments as "${name}".`);
  index.publicName = name;
  await index.save();
}

/** The account keeps the name, so that no one else can take payments under it. */
export async function withdraw(session, index) {
  if (!index.publicName) return;
  if ((await servicesOf(session, index.publicName))?.includes(SERVICE)) {
    await session.request('DELETE', `/dns/${SERVICE}/${index.publicName}`);
  }
  index.publicName = undefined;
  await index.save();
}
