import { Type } from '@sinclair/typebox';
import { typeTagOf } from '../../core/data-id';
import { base64, jsonInteger } from '../../core/encoding';
import { type Draft, proposalOf, stageTransfer } from '../../core/records/draft';
import { type OwnedRecord, signingBytes } from '../../core/records/owned';
import type { Signature } from '../../core/records/ownership';
import { ACTIONS } from '../../core/records/structured';
import type { Handles } from '../../handles/handles';
import type { HandleValues } from '../../handles/kinds';
import { jsonBody } from '../../http/body/bodies';
import { serialised } from '../../http/route/content';
import { queryParam } from '../../http/route/parameters';
import { json, named, nullable, ok } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';
import { Base64Schema, type Field, isAbsent, isObject, listOf, oneOf, optional, U64Schema } from '../../schema/fields';
import { KeysSchema } from '../../schema/record-schemas';
import type { Signed } from '../../services/data/cosigning';
import { keyRefs, resolveOwners, signature } from '../common/key-fields';
import { ownersJson, OwnersSchema, signaturesJson, SignaturesSchema } from '../common/ownership-json';
import type { DraftKind } from './draft-routes';
import { handleOf } from './handle-routes';

const signatureOrNothing: Field<Signature | undefined> = {
  schema: Type.Partial(signature.schema, { title: 'OptionalSignature' }),
  read: (value, name) =>
    isObject(value) && isAbsent(value.publicKey) && isAbsent(value.signature) ? undefined : signature.read(value, name),
};

const ownerList: typeof keyRefs = { ...keyRefs, read: (value) => keyRefs.read(value, 'owners') };

const stillRequired = json(
  named('SignaturesRequired', { signaturesRequired: Type.Integer({ description: '0 means that a save will pass' }) }),
);

const ReviewSchema = named('SigningReview', {
  action: Type.String({ enum: ACTIONS }),
  name: Base64Schema,
  typeTag: nullable(U64Schema),
  version: U64Schema,
  storedOwners: KeysSchema,
  owners: KeysSchema,
  contentChanged: Type.Boolean(),
  signatures: SignaturesSchema,
  signaturesRequired: Type.Integer(),
});

/** The routes for co-signing and for transferring ownership, which are the same for both kinds of record. */
export function ownershipRoutes(kind: DraftKind): Route[] {
  const base = `/${kind}-data`;
  const handleId = handleOf(kind);
  const actions = oneOf(kind === 'structured' ? ACTIONS : (['save'] as const));
  const action = queryParam('action', optional(actions, 'save'), 'What the next version does');

  async function updateSignatures(
    handles: Handles,
    id: number,
    sign: (draft: Draft<OwnedRecord>) => Promise<Signed<OwnedRecord>>,
  ): Promise<{ signaturesRequired: number }> {
    const result = { signaturesRequired: 0 };
    await handles.update(kind, id, async (draft) => {
      const signed = await sign(draft);
      result.signaturesRequired = signed.signaturesRequired;
      return signed.draft as HandleValues[DraftKind];
    });
    return result;
  }

  return [
    route({
      method: 'GET',
      url: `${base}/owners/:handleId`,
      access: 'open',
      summary: 'Get the owners and signatures, as fetched or last saved',
      input: { handleId },
      reply: json(OwnersSchema),
      handler: ({ handles, handleId }) => ownersJson(handles.get(kind, handleId).record),
    }),
    route({
      method: 'PUT',
      url: `${base}/owners/:handleId`,
      access: 'lowLevel',
      summary: 'Stage a transfer in the draft',
      input: { handleId, owners: jsonBody(ownerList) },
      reply: ok(),
      handler: ({ handles, handleId, owners }, context) =>
        handles.update(
          kind,
          handleId,
          (draft) =>
            stageTransfer<OwnedRecord>(draft, resolveOwners(handles, owners, context)) as HandleValues[DraftKind],
        ),
    }),
    route({
      method: 'GET',
      url: `${base}/signing-bytes/:handleId`,
      access: 'open',
      summary: "Get the bytes to sign for the draft's next version",
      input: { handleId, action },
      reply: serialised,
      handler: ({ handles, handleId, action }) =>
        signingBytes(proposalOf<OwnedRecord>(handles.get(kind, handleId), action), action),
    }),
    route({
      method: 'POST',
      url: `${base}/signatures/:handleId`,
      access: 'lowLevel',
      summary: "Add a signature to the draft: the body's, or with no body the caller's own",
      input: { handleId, action, given: jsonBody(signatureOrNothing) },
      reply: stillRequired,
      errors: [404],
      handler: ({ app, handles, handleId, action, given }, { cosigning }) =>
        updateSignatures(handles, handleId, (draft) =>
          given ? cosigning.add(draft, action, given) : cosigning.sign(app, draft, action),
        ),
    }),
    route({
      method: 'PUT',
      url: `${base}/signatures/:handleId`,
      access: 'lowLevel',
      summary: "Replace the draft's pending signatures",
      input: { handleId, action, given: jsonBody(listOf(signature)) },
      reply: stillRequired,
      errors: [404],
      handler: ({ handles, handleId, action, given }, { cosigning }) =>
        updateSignatures(handles, handleId, (draft) => cosigning.replace(draft, action, given)),
    }),
    route({
      method: 'GET',
      url: `${base}/signatures/:handleId`,
      access: 'open',
      summary: 'See what a co-signer is asked to sign, against the record as stored',
      input: { handleId, asked: queryParam('action', optional(actions), 'By default, that of the pending signatures') },
      reply: json(ReviewSchema),
      errors: [404],
      async handler({ handles, handleId, asked }, { cosigning }) {
        const review = await cosigning.review<OwnedRecord>(handles.get(kind, handleId), asked);
        const { stored, proposal } = review;
        const typeTag = typeTagOf(proposal);
        return {
          action: review.action,
          name: base64(proposal.name),
          typeTag: typeTag === undefined ? null : jsonInteger(typeTag),
          version: jsonInteger(proposal.version),
          storedOwners: stored.owners.map(base64),
          owners: proposal.owners.map(base64),
          contentChanged: review.contentChanged,
          signatures: signaturesJson(proposal.signatures),
          signaturesRequired: review.signaturesRequired,
        };
      },
    }),
  ];
}
