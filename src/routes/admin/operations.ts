import { OPERATIONS } from '../../admin';
import type { Operation } from '../../admin/operation';
import { jsonBody } from '../../http/body/bodies';
import { type Parameter, pathParam, queryParam, together } from '../../http/route/parameters';
import { ok } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';
import { annotationsOf } from '../../schema/annotations';
import { type Field, field as fieldOf, flag, object, optional, titled } from '../../schema/fields';
import { strict } from '../../schema/strict';
import { uploadOf } from '../../services/data/uploads';

function parameterOf(name: string, field: Field<unknown>, isInPath: boolean): Parameter<unknown> {
  const description = annotationsOf(field.schema).comment?.replace(/\.$/, '') ?? '';
  // A part of the path is required, even if the method has a default for it.
  const required = fieldOf({ ...field.schema, default: undefined }, '', (value) => field.read(value, name));
  if (isInPath) return pathParam(name, required, description);
  return queryParam(name, field.schema.type === 'boolean' ? optional(flag) : field, description);
}

function routeOf(operation: Operation): Route {
  const { summary, description, errors, creates, jsonBodyName: title, content, returns } = operation;
  const [method, url] = operation.route;
  const inUrl: Record<string, Parameter<unknown>> = {};
  const inBody: Record<string, Field<unknown>> = {};
  for (const [name, field] of Object.entries(operation.options?.fields ?? {})) {
    const isInPath = url.split('/').includes(`:${name}`);
    if (title && !isInPath) inBody[name] = field;
    else inUrl[name] = parameterOf(name, field, isInPath);
  }
  return route({
    method,
    url,
    access: 'admin',
    summary,
    description,
    errors,
    creates,
    input: {
      fromUrl: together(inUrl),
      fromBody: title ? jsonBody(strict(titled(title, object(inBody)))) : { read: () => ({}) },
      upload: content?.body ?? { read: () => uploadOf('') },
    },
    reply: returns?.reply ?? ok(),
    // The store may have been reset while a JSON body was arriving.
    handler: async ({ fromUrl, fromBody, upload }, context) =>
      operation.run({ ...fromUrl, ...fromBody }, title && !operation.timing ? await context.latest() : context, upload),
  });
}

export const adminRoutes = Object.values(OPERATIONS).map(routeOf);
