/*
 * All that a wallet remembers, in one encrypted record. The record has a random name, which is kept as the metadata of
 * a file in the app's private directory: so no stranger can find it, or take the name first.
 */

import { APP } from './session.js';

const POINTER = 'coin-index';

/** A copy of the index, to change in place and save. Its shape is `IndexContent` in wallet.d.ts. */
export class CoinIndex {
  #session;
  #name;
  #etag;
  #saved;

  static async load(session) {
    const { files } = await session.json('GET', '/nfs/directory/app');
    const name = files.find((file) => file.name === POINTER)?.metadata;
    if (!name) return new CoinIndex(session, { coins: {}, addresses: {}, payments: {}, received: [] });
    const { headers, text } = await session.request('GET', `/v1/structured-data/${name}`);
    return new CoinIndex(session, JSON.parse(text), name, headers.get('ETag'));
  }

  constructor(session, content, name, etag) {
    Object.assign(this, content);
    this.#session = session;
    this.#name = name;
    this.#etag = etag;
    this.#saved = JSON.stringify(this);
  }

  /** Where it is stored, once it has been saved. */
  get url() {
    return this.#name && `/v1/structured-data/${this.#name}?namespace=${APP.id}`;
  }

  /** Is refused if another tab has saved since this copy was loaded, so no decision rests on a stale index. */
  async save() {
    const content = JSON.stringify(this);
    if (content === this.#saved) return;
    const { headers } = await (this.#name ? this.#update() : this.#create());
    this.#etag = headers.get('ETag');
    this.#saved = content;
  }

  #update() {
    return this.#session.request('PUT', `/v1/structured-data/${this.#name}`, {
      headers: { Encryption: 'SYMMETRIC', 'If-Match': this.#etag },
      json: this,
    });
  }

  async #create() {
    const reply = await this.#session.request('POST', '/v1/structured-data', {
      headers: { Encryption: 'SYMMETRIC' },
      json: this,
    });
    const { name } = JSON.parse(reply.text);
    await this.#session.request('POST', `/nfs/file/app/${POINTER}`, { headers: { Metadata: name } });
    this.#name = name;
    return reply;
  }
}
