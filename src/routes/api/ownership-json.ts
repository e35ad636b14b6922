import { type Static, Type } from '@sinclair/typebox';
import { base64 } from '../../core/encoding';
import type { Ownership, Signature } from '../../core/records/ownership';
import { Base64Schema } from '../http/fields';
import { exact } from '../http/replies';

export const KeysSchema = Type.Array(Base64Schema);
export const SignaturesSchema = Type.Array(exact({ publicKey: Base64Schema, signature: Base64Schema }));
export const OwnersSchema = exact({ owners: KeysSchema, previousOwners: KeysSchema, signatures: SignaturesSchema });

export const signaturesJson = (signatures: readonly Signature[]): Static<typeof SignaturesSchema> =>
  signatures.map(({ publicKey, signature }) => ({ publicKey: base64(publicKey), signature: base64(signature) }));

export const ownersJson = ({ owners, previousOwners, signatures }: Ownership): Static<typeof OwnersSchema> => ({
  owners: owners.map(base64),
  previousOwners: previousOwners.map(base64),
  signatures: signaturesJson(signatures),
});
