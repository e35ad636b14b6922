import { createHash } from 'node:crypto';
import request, { type Response } from 'supertest';
import { expect, onTestFinished } from 'vitest';
import { type AuthoriseOptions, createLauncher, type LauncherOptions } from '../../src';
import { checkAgainstOpenApi } from './openapi';
import { freshStore } from './store-options';

/** supertest with a token, checking every reply against `openapi.yaml`. */
export function clientOf(url: string, token?: string) {
  const call = (method: 'get' | 'head' | 'post' | 'put' | 'patch' | 'delete') => (path: string) => {
    const agent = request(url);
    const test = agent[method](path).expect((response) => checkAgainstOpenApi(method, path, response));
    return token === undefined ? test : test.auth(token, { type: 'bearer' });
  };
  return {
    token,
    get: call('get'),
    head: call('head'),
    post: call('post'),
    put: call('put'),
    patch: call('patch'),
    delete: call('delete'),
  };
}

export type Client = ReturnType<typeof clientOf>;

/** A listening launcher that closes when the test ends. Unless `options` names a store, it has the one under test. */
export async function startLauncher(options: LauncherOptions = {}) {
  const store = (options.memory ?? options.data ?? options.databaseUrl) ? {} : await freshStore();
  const launcher = await createLauncher({ ...store, ...options });
  onTestFinished(() => launcher.close());
  const url = await launcher.listen();
  return {
    launcher,
    url,
    /** Has no token, so it also serves for the admin API. */
    anonymous: clientOf(url),
    /** An app of this account, with every permission unless told otherwise. */
    as: async (account: string, more: AuthoriseOptions = {}) =>
      clientOf(url, await launcher.authorise({ account, ...more })),
  };
}

export type Network = Awaited<ReturnType<typeof startLauncher>>;

/** For `.expect(…)`: the reply is this error, and its detail says something. */
export const refused = (status: number, errorCode: number, description?: string | RegExp) => (response: Response) => {
  expect({ status: response.status, ...response.body }).toEqual({
    status,
    errorCode,
    description:
      description instanceof RegExp ? expect.stringMatching(description) : (description ?? expect.any(String)),
    detail: expect.stringMatching(/\S/),
  });
};

/** The handle that a successful request gave. */
export async function handleFrom(test: request.Test): Promise<number> {
  const response = await test;
  expect(response.status, response.text).toBe(200);
  return response.body.handleId;
}

export const base64 = (bytes: string | Uint8Array) => Buffer.from(bytes).toString('base64');

/** A 32-byte name in base64, as safe-js makes one of a text. */
export const nameOf = (text: string) => createHash('sha256').update(text).digest('base64');

/**
 * Two launchers on one store of the backend under test. A memory store cannot be shared, so there both are the same
 * launcher.
 */
export async function startPair(options: LauncherOptions = {}) {
  const store = await freshStore();
  const here = await startLauncher({ ...store, ...options });
  return { here, there: (store.data ?? store.databaseUrl) ? await startLauncher({ ...store, ...options }) : here };
}
