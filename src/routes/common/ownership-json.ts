import { type Static, Type } from '@sinclair/typebox';
import { base64 } from '../../core/encoding';
import type { Ownership, Signature } from '../../core/records/ownership';
import { named } from '../../http/route/replies';
import { Base64Schema } from '../../schema/fields';
import { KeysSchema } from '../../schema/record-schemas';

export const SignaturesSchema = Type.Array(named('Signature', { publicKey: Base64Schema, signature: Base64Schema }));
export const OwnersSchema = named('Ownership', {
  owners: KeysSchema,
  previousOwners: KeysSchema,
  signatures: SignaturesSchema,
});

export const signaturesJson = (signatures: readonly Signature[]): Static<typeof SignaturesSchema> =>
  signatures.map(({ publicKey, signature }) => ({ publicKey: base64(publicKey), signature: base64(signature) }));

export const ownersJson = ({ owners, previousOwners, signatures }: Ownership): Static<typeof OwnersSchema> => ({
  owners: owners.map(base64),
  previousOwners: previousOwners.map(base64),
  signatures: signaturesJson(signatures),
});
