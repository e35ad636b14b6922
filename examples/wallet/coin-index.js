/*
 * All that a wallet remembers, in one encrypted record. The record has a random name, which is kept as the metadata of
 * a file in the app's private directory: so no stranger can find it, or take the name first.
 */

import { randomId } from './bytes.js';

const POINTER = 'coin-index';

/** A copy of the index, to change in place and save. Its shape is `IndexContent` in wallet.d.ts. */
export class CoinIndex {
  #client;
  #name;
  #version;
  #saved;

  static async load(client) {
    const { files } = await client.directory().list();
    const name = files.find((file) => file.name === POINTER)?.metadata;
    return new CoinIndex(client, name, name && (await client.structured(name).get()));
  }

  constructor(client, name, found) {
    Object.assign(this, found?.value ?? { coins: {}, addresses: {}, payments: {}, received: [] });
    this.#client = client;
    this.#name = name;
    this.#version = found?.version;
    this.#saved = JSON.stringify(this);
  }

  get name() {
    return this.#name;
  }

  /** Is refused if another tab has saved since this copy was loaded, so no decision rests on a stale index. */
  async save() {
    const content = JSON.stringify(this);
    if (content === this.#saved) return;
    this.#name ??= await this.#createPointer();
    const record = this.#client.structured(this.#name);
    const written = await (this.#version === undefined
      ? record.create(this, { encryption: 'SYMMETRIC' })
      : record.set(this, { version: this.#version }));
    this.#version = written.version;
    this.#saved = content;
  }

  async #createPointer() {
    const name = randomId();
    await this.#client.file(POINTER, { format: 'text' }).create('', { metadata: name });
    return name;
  }
}
