import { Type } from '@sinclair/typebox';
import { base64 } from '../../core/encoding';
import { json, named } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { Base64Schema } from '../../schema/fields';

export const identityRoute = route({
  method: 'GET',
  url: '/v1/identity',
  access: 'app',
  summary: "Get the caller's account, app id and public keys",
  reply: json(
    named('Identity', {
      account: Type.String(),
      appId: Type.String(),
      signKey: Base64Schema,
      appSignKey: Base64Schema,
      encryptKey: Base64Schema,
    }),
  ),
  handler: ({ app }) => ({
    account: app.account.name,
    appId: app.info.id,
    signKey: base64(app.account.signKey.publicKey),
    appSignKey: base64(app.signKey.publicKey),
    encryptKey: base64(app.boxKey.publicKey),
  }),
});
