import { OPERATIONS } from '../../admin';
import type { Operation } from '../../admin/operation';
import { jsonBody } from '../../http/body/bodies';
import { type Parameter, pathParam, queryParam, together } from '../../http/route/parameters';
import { ok } from '../../http/route/replies';
import { type Route, route } from '../../http/route/route';
import { annotationsOf } from '../../schema/annotations';
import { type Field, flag, object, optional, titled } from '../../schema/fields';
import { strict } from '../../schema/strict';
import { uploadOf } from '../../services/data/uploads';

function parameterOf(name: string, field: Field<unknown>, isInPath: boolean): Parameter<unknown> {
  const description = annotationsOf(field.schema).comment?.replace(/\.$/, '') ?? '';
  // A path cannot leave out one of its parts, so no default applies there.
  if (isInPath) return pathParam(name, { ...field, schema: { ...field.schema, default: undefined } }, description);
  return queryParam(name, field.schema.type === 'boolean' ? optional(flag) : field, description);
}

function routeOf(operation: Operation): Route {
  const { summary, description, errors, creates, jsonBody: title, content, returns } = operation;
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
    handler: ({ fromUrl, fromBody, upload }, context) => operation.run({ ...fromUrl, ...fromBody }, context, upload),
  });
}

export const adminRoutes = Object.values(OPERATIONS).map(routeOf);
