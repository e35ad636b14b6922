import { Type } from '@sinclair/typebox';
import { invalidField } from '../../core/errors';
import { ACTIONS, type StructuredRecord } from '../../core/records/structured';
import { jsonBody, noBody } from '../../http/body/bodies';
import { enumOf, json, named } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { object, titled } from '../../schema/fields';
import { strict } from '../../schema/strict';
import { keyRefs, resolveOptionalKey, resolveOwners, signKeyHeader } from '../common/key-fields';
import { cipherHeaders, cipherOf } from '../common/option-headers';
import { optionalIfMatch, requiredIfMatch } from './conditions';
import { appendableResource, describeVersion, NAMING_HEADERS, taggedResource, WrittenSchema } from './naming';
import { proposalBody, proposalFromFields, recordJson, RecordSchema } from './record-json';
import { writeRoute } from './write-route';

const structuredResource = taggedResource('structured');
const newOwners = jsonBody(strict(titled('NewOwners', object({ owners: keyRefs }))));
const nextVersion = json(WrittenSchema, { headers: [...NAMING_HEADERS, 'ETag'] });

const SignedProposalSchema = named('SignedProposal', {
  ...RecordSchema.properties,
  action: enumOf(ACTIONS),
  signaturesRequired: Type.Integer({ description: 'How many more of the stored owners must sign' }),
});

export const ownershipResourceRoutes = [
  writeRoute({
    method: 'PUT',
    url: '/v1/structured-data/:name/owners',
    summary: 'Give a record to new owners',
    description: 'With `Encrypt-To` or `Encryption`, the same version has the content encrypted as they say.',
    input: { resource: structuredResource, expected: requiredIfMatch, cipherChoice: cipherHeaders, body: newOwners },
    reply: nextVersion,
    errors: [404, 410],
    describe: describeVersion,
    async write(writer, args, context) {
      const { resource, expected, cipherChoice, handles, body } = args;
      const owners = resolveOwners(handles, body.owners, context);
      const cipher = cipherChoice && cipherOf(args, cipherChoice);
      return context.structured.transfer(writer, resource.id, expected, owners, cipher);
    },
  }),
  writeRoute({
    method: 'PUT',
    url: '/v1/appendable-data/:name/owners',
    summary: 'Give a list to new owners',
    description: "With `Encrypt-To`, a private list's later items are sealed to that key.",
    input: { resource: appendableResource, expected: requiredIfMatch, cipherChoice: cipherHeaders, body: newOwners },
    reply: nextVersion,
    errors: [404],
    describe: describeVersion,
    async write(writer, args, context) {
      const { resource, expected, cipherChoice, handles, body } = args;
      const cipher = cipherOf(args, cipherChoice);
      if (cipherChoice && cipher.kind !== 'asymmetric')
        throw invalidField('Encryption', 'be left out, or be ASYMMETRIC for a private list');
      const owners = resolveOwners(handles, body.owners, context);
      const encryptKey = cipher.kind === 'asymmetric' ? cipher.publicKey : undefined;
      return context.appendable.transfer(writer, resource.id, expected, owners, encryptKey);
    },
  }),
  writeRoute({
    method: 'POST',
    url: '/v1/structured-data/:name/unclaim',
    summary: 'Empty a record and give it to no one, so that its name can never be used again',
    input: { resource: structuredResource, expected: requiredIfMatch, noBody },
    reply: nextVersion,
    errors: [404, 410],
    describe: describeVersion,
    write: (writer, { resource, expected }, { records }) =>
      records.revise<StructuredRecord>(writer, resource.id, expected, 'unclaim'),
  }),
  route({
    method: 'POST',
    url: '/v1/structured-data/:name/signatures',
    access: 'lowLevel',
    summary: 'Sign a proposed next version with one key, without saving it',
    description: 'The reply can be sent here again by the next signer, and then to `PUT /:name/record` to be saved.',
    isReadOnly: true,
    input: {
      resource: structuredResource,
      expected: optionalIfMatch,
      signKey: signKeyHeader,
      body: jsonBody(proposalBody),
    },
    reply: json(SignedProposalSchema, { headers: NAMING_HEADERS }),
    errors: [404, 409, 410],
    async handler({ app, handles, resource, expected, signKey, body }, { cosigning }) {
      const { action } = body;
      const { proposal, signaturesRequired } = await cosigning
        .signProposal(app, resource.id, {
          action,
          expected,
          signKey: resolveOptionalKey(handles, 'signKey', signKey),
          propose: (stored) => proposalFromFields(body, stored),
        })
        .catch(resource.explainMissing);
      return { ...recordJson(proposal), action, signaturesRequired };
    },
  }),
];
