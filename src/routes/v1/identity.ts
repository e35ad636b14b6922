import { Type } from '@sinclair/typebox';
import { base64 } from '../../core/encoding';
import { jsonBody } from '../../http/body/bodies';
import { json, named, nullable } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { Base64Schema, object, oneOf, optional, titled } from '../../schema/fields';
import { strict } from '../../schema/strict';
import { writeRoute } from './write-route';

export const identityRoute = route({
  method: 'GET',
  url: '/v1/identity',
  access: 'app',
  summary: "Get the caller's account, app id, site and public keys",
  reply: json(
    named('Identity', {
      account: Type.String(),
      appId: Type.String(),
      site: nullable(
        Type.String({ description: 'The `.safenet` site that the app runs on. It is part of which app this is' }),
      ),
      signKey: Base64Schema,
      appSignKey: Base64Schema,
      encryptKey: Base64Schema,
    }),
  ),
  handler: ({ app }) => ({
    account: app.account.name,
    appId: app.info.id,
    site: app.site ?? null,
    signKey: base64(app.account.signKey.publicKey),
    appSignKey: base64(app.signKey.publicKey),
    encryptKey: base64(app.boxKey.publicKey),
  }),
});

export const newKeyRoute = writeRoute({
  method: 'POST',
  url: '/v1/keys',
  summary: 'Make a key pair that the launcher keeps for this app',
  description: 'Nothing public links the key to the account. A `sign` key owns and signs; an `encrypt` key decrypts.',
  creates: 'always',
  input: {
    body: jsonBody(strict(titled('KeyOptions', object({ purpose: optional(oneOf(['sign', 'encrypt']), 'sign') })))),
  },
  reply: json(named('NewKey', { publicKey: Base64Schema }), { statuses: [201] }),
  describe(publicKey: Buffer, { reply }) {
    reply.code(201);
    return { publicKey: base64(publicKey) };
  },
  write: (writer, { body }, { keyring }) => keyring.createKeptKey(writer, body.purpose === 'sign' ? 'sign' : 'box'),
});
