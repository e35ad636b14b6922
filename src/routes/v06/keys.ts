import { PLAIN } from '../../core/crypto/cipher';
import { base64, BYTES_32, decode } from '../../core/encoding';
import { byteBody, lazy, requiredBody } from '../../http/body/bodies';
import { serialised } from '../../http/route/content';
import { pathParam } from '../../http/route/parameters';
import { HandleIdSchema, json, named, newHandle } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';
import { Base64Schema, optional, text, wordOf } from '../../schema/fields';
import { dropRoute, handleOf } from './handle-routes';

/** `PLAIN` has its own route, which needs no token. It is listed so that the error for a bad type names all three. */
const cipherType = wordOf({ PLAIN: 'plain', SYMMETRIC: 'symmetric', ASYMMETRIC: 'asymmetric' });

export const cipherRoutes = [
  route({
    method: 'GET',
    url: '/cipher-opts/PLAIN/:encryptKeyHandle?',
    access: 'open',
    summary: 'Get the cipher option that encrypts nothing',
    input: { ignored: pathParam('encryptKeyHandle', optional(text), 'Ignored') },
    reply: newHandle,
    handler: ({ handles }) => handles.add('cipher', PLAIN),
  }),
  route({
    method: 'GET',
    url: '/cipher-opts/:type/:encryptKeyHandle?',
    access: 'lowLevel',
    summary: 'Get a cipher option that encrypts',
    input: {
      type: pathParam('type', cipherType, '`ASYMMETRIC` needs the key'),
      keyHandle: lazy(handleOf('encryptKey', 'encryptKeyHandle')),
    },
    reply: newHandle,
    handler: async ({ handles, type: kind, keyHandle }) =>
      handles.add(
        'cipher',
        kind === 'asymmetric' ? { kind, publicKey: handles.get('encryptKey', await keyHandle()) } : { kind },
      ),
  }),
  dropRoute('cipher', 'open', '/cipher-opts/:handleId'),
];

const keepKeyRoute = (url: string, kind: 'signKey' | 'encryptKey'): Route =>
  route({
    method: 'POST',
    url,
    access: 'lowLevel',
    summary: `Make a ${kind === 'signKey' ? 'signing' : 'box'} key that the app keeps, and that nothing links to the account`,
    reply: json(named('KeptKey', { handleId: HandleIdSchema, publicKey: Base64Schema })),
    async handler({ app, handles }, { keyring }) {
      const publicKey = await keyring.createKeptKey(app, kind === 'signKey' ? 'sign' : 'box');
      return { handleId: handles.add(kind, publicKey), publicKey: base64(publicKey) };
    },
  });

export const keyRoutes = [
  route({
    method: 'GET',
    url: '/sign-key',
    access: 'lowLevel',
    summary: "Get the account's main signing key",
    reply: newHandle,
    handler: ({ app, handles }) => handles.add('signKey', app.account.signKey.publicKey),
  }),
  keepKeyRoute('/sign-key', 'signKey'),
  route({
    method: 'GET',
    url: '/sign-key/serialise/:handleId',
    access: 'lowLevel',
    summary: 'Serialise a signing key, to its 32 raw bytes',
    input: { handleId: handleOf('signKey') },
    reply: serialised,
    handler: ({ handles, handleId }) => handles.get('signKey', handleId),
  }),
  route({
    method: 'POST',
    url: '/sign-key/deserialise',
    access: 'lowLevel',
    summary: 'Deserialise a signing key',
    input: { body: requiredBody(byteBody()) },
    reply: newHandle,
    handler: ({ handles, body }) => handles.add('signKey', decode(BYTES_32.read, body)),
  }),
  dropRoute('signKey', 'lowLevel', '/sign-key/:handleId', '/appendable-data/sign-key/:handleId'),
  keepKeyRoute('/appendable-data/encrypt-key', 'encryptKey'),
  dropRoute('encryptKey', 'lowLevel', '/appendable-data/encrypt-key/:handleId'),
];
