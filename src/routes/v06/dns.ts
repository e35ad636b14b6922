import { Type } from '@sinclair/typebox';
import { missingField } from '../../core/errors';
import { isPublicName, PUBLIC_NAME_RULE, type Site } from '../../core/host-names';
import { parsePath } from '../../core/path';
import { jsonBody } from '../../http/body/bodies';
import { derived, withErrorStatuses, pathParam } from '../../http/route/parameters';
import { conditional } from '../../http/route/preconditions';
import { exact, json, ok, OkSchema, sendJson, sendText } from '../../http/route/replies';
import { type Input, type Responder, route } from '../../http/route/route';
import { field, object, optional, text, titled } from '../../schema/fields';
import type { OpenFile } from '../../services/files/file-contents';
import type { Listing } from '../../services/files/tree';
import type { NewDnsService } from '../../services/sites/public-names';
import { fileContent, listing, ListingSchema } from './file-replies';
import { rootName } from './nfs';

const publicName = field(Type.String({ minLength: 3, maxLength: 62 }), PUBLIC_NAME_RULE, (value) =>
  typeof value === 'string' && isPublicName(value) ? value : undefined,
);

const longName = withErrorStatuses([404], pathParam('longName', text, 'A long name'));
const serviceName = pathParam('serviceName', text, 'One of its services');

const site = derived([serviceName, longName], (exchange, context): Site => ({
  service: serviceName.read(exchange, context),
  longName: longName.read(exchange, context),
}));

const serviceFields = jsonBody(
  titled(
    'NewService',
    object(
      { longName: publicName, serviceName: publicName, serviceHomeDirPath: text, rootPath: rootName },
      missingField,
    ),
  ),
);

const serviceBody: Input<{ longName: string; service: NewDnsService }> = {
  ...serviceFields,
  async read(exchange, context) {
    const { longName, serviceName, serviceHomeDirPath, rootPath } = await serviceFields.read(exchange, context);
    const path = parsePath(serviceHomeDirPath, 'serviceHomeDirPath', context.settings.limits);
    return { longName, service: { name: serviceName, home: { root: rootPath, path } } };
  },
};

/** The original launcher sent `OK`, which some clients compare. safe-js parses these replies as JSON. */
const emptyObjectOrOk: Responder<unknown> = {
  responses: [
    {
      name: 'EmptyObjectOrOk',
      status: 200,
      description: 'Done: `{}`, or `OK` under `--legacy`',
      content: { 'application/json': exact({}), 'text/plain': OkSchema },
    },
  ],
  send: (_value, { reply }, { settings }) => (settings.legacy ? sendText(reply, 'OK') : sendJson(reply, {})),
};

const nameList = json(Type.Array(Type.String(), { title: 'Names' }));
const file = fileContent('unsatisfiable');

const untagged = conditional(listing, () => ({}));

const fileOrListing: Responder<OpenFile | Listing> = {
  parameters: file.parameters,
  responses: file.responses.map((response) =>
    response.status === 200
      ? { ...response, name: 'FileOrListing', content: { 'application/json': ListingSchema, ...response.content } }
      : response,
  ),
  send: (found, exchange, context) =>
    'file' in found ? file.send(found, exchange, context) : untagged.send(found, exchange, context),
};

export const dnsRoutes = [
  route({
    method: 'POST',
    url: '/dns/:longName',
    access: 'app',
    summary: 'Register a long name',
    creates: 'always',
    input: { longName: pathParam('longName', publicName, 'The name to register') },
    reply: emptyObjectOrOk,
    handler: ({ app, longName }, { names }) => names.register(app, longName),
  }),
  route({
    method: 'POST',
    url: '/dns',
    access: 'app',
    summary: 'Register a long name and its first service, both or neither',
    creates: 'always',
    input: { body: serviceBody },
    reply: ok(),
    errors: [404],
    handler: ({ app, body }, { names }) => names.register(app, body.longName, body.service),
  }),
  route({
    method: 'PUT',
    url: '/dns',
    access: 'app',
    summary: 'Add a service to a long name',
    creates: 'always',
    input: { body: serviceBody },
    reply: emptyObjectOrOk,
    errors: [404],
    handler: ({ app, body }, { names }) => names.addService(app, body.longName, body.service),
  }),
  route({
    method: 'GET',
    url: '/dns',
    access: 'app',
    summary: "List the account's long names",
    reply: nameList,
    handler: ({ app }, { names }) => names.namesOf(app),
  }),
  route({
    method: 'GET',
    url: '/dns/:longName',
    access: 'app',
    summary: "List a long name's services",
    input: { longName },
    reply: nameList,
    handler: async ({ longName }, { names }) => (await names.get(longName)).services.map(({ name }) => name),
  }),
  route({
    method: 'DELETE',
    url: '/dns/:longName',
    access: 'app',
    summary: 'Free a long name',
    input: { longName },
    reply: ok(),
    handler: ({ app, longName }, { names }) => names.release(app, longName),
  }),
  route({
    method: 'DELETE',
    url: '/dns/:serviceName/:longName',
    access: 'app',
    summary: 'Remove a service',
    input: { site },
    reply: ok(),
    handler: ({ app, site }, { names }) => names.removeService(app, site),
  }),
  route({
    method: ['GET', 'HEAD'],
    url: '/dns/:serviceName/:longName/*path?',
    access: 'open',
    summary: 'Read a file, or list a directory, of a service',
    input: { site, path: pathParam('*path', optional(text, ''), "Below the service's home directory") },
    reply: fileOrListing,
    handler: ({ app, site, path, scope }, { names, settings }) =>
      names.browse(app, site, parsePath(path, 'path', settings.limits), scope),
  }),
];
