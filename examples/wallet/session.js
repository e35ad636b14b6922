export const APP = { name: 'Play wallet', id: 'example.wallet', vendor: 'safe-launcher-emulator', version: '1.0.0' };

/** The launcher's error codes that the wallet acts on. */
export const CODE = {
  notForThisApp: -4,
  wrongKindOfData: -5,
  noSuchData: -18,
  noSuchDataToChange: -22,
  dataExists: -23,
  invalidSuccessor: -25,
  dataTooLarge: -29,
  fileExists: -505,
  noSuchService: -1004,
};

/** Where each kind of handle is dropped, and the code that says it is gone already. */
const HANDLES = {
  dataId: { path: '/data-id', unknown: -1514 },
  draft: { path: '/structured-data/handle', unknown: -1513 },
  signKey: { path: '/sign-key', unknown: -1519 },
  encryptKey: { path: '/appendable-data/encrypt-key', unknown: -1518 },
};

/** The launcher answered, and said no. After any other failure, the request may or may not have taken effect. */
class Refusal extends Error {
  constructor(status, { errorCode, description, detail }) {
    super(detail ?? description);
    this.status = status;
    this.errorCode = errorCode;
  }
}

/** For `.catch(…)`: turns these refusals into `undefined`, and lets every other failure through. */
export const tolerate =
  (...codes) =>
  (error) => {
    if (!codes.includes(error.errorCode)) throw error;
  };

/** One account's connection to the launcher. */
export class Session {
  #url;
  #account;
  #fetch;
  #token;
  /** Handles that were asked for and are not known to be dropped. */
  #handles = 0;

  constructor({ url, account, fetch = (...request) => globalThis.fetch(...request) }) {
    this.#url = url;
    this.#account = account;
    this.#fetch = fetch;
  }

  /** Gets a token if there is none. A handle whose id was in a lost reply can be freed only by ending its session. */
  async open() {
    if (this.#token && this.#handles > 0) {
      await this.request('DELETE', '/auth').catch((error) => {
        if (error.status !== 401) throw error;
      });
      this.#token = undefined;
    }
    if (this.#token) return;
    const { token } = await this.json('POST', '/auth', {
      headers: { 'Safe-Account': this.#account },
      json: { app: APP, permissions: ['LOW_LEVEL_API'] },
    });
    this.#token = token;
    this.#handles = 0;
  }

  /** Gives the whole reply, so that one that breaks off fails here too. */
  async request(method, path, { headers, json } = {}) {
    const { response, text } = await this.#send(path, {
      method,
      cache: 'no-store',
      headers: {
        ...(this.#token && { Authorization: `Bearer ${this.#token}` }),
        ...(json && { 'Content-Type': 'application/json' }),
        ...headers,
      },
      body: json && JSON.stringify(json),
    });
    if (response.ok) return { headers: response.headers, text };
    if (response.status === 401) this.#token = undefined;
    const isJson = response.headers.get('Content-Type')?.includes('json');
    throw new Refusal(response.status, isJson ? JSON.parse(text) : { description: text });
  }

  async json(method, path, options) {
    return JSON.parse((await this.request(method, path, options)).text);
  }

  /** Makes a request that opens a handle, gives its reply to `use`, and then drops the handle. */
  async withHandle(kind, [method, path, json], use) {
    this.#handles++;
    const opened = await this.json(method, path, { json });
    try {
      return await use(opened);
    } finally {
      await this.request('DELETE', `${HANDLES[kind].path}/${opened.handleId}`).catch(tolerate(HANDLES[kind].unknown));
      this.#handles--;
    }
  }

  async #send(path, request) {
    try {
      const response = await this.#fetch(this.#url + path, request);
      return { response, text: await response.text() };
    } catch (cause) {
      throw new Error(`The launcher at ${this.#url} did not answer.`, { cause });
    }
  }
}
