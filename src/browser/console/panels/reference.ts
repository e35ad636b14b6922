import { read } from '../admin-client';
import { byId, type Child, h, region } from '../dom';
import type { Page } from '../panel';
import { patch } from '../patch';
import type { Body, Operation, Reference } from '../reference-types';
import { badge, nothing, quiet, table } from '../widgets';

/** The descriptions use no Markdown but backticks. */
const prose = (text: string): Child => text.split('`').map((part, index) => (index % 2 ? h('code', {}, part) : part));

const bodyView = ({ mediaType, shape }: Body): Child => [h('small', {}, mediaType), h('pre', {}, shape)];

const aboutOperation = ({ description, access, parameters, bodies, responses }: Operation): Child => [
  h('p', {}, badge(access), ' ', prose(description)),
  parameters.length > 0 &&
    table(parameters, ({ place, name }) => `${place} ${name}`, {
      Parameter: ({ name, place }) => [h('code', {}, name), h('small', {}, place)],
      Type: ({ shape }) => h('code', {}, shape),
      Meaning: (parameter) => prose(parameter.description),
    }),
  bodies.length > 0 && [h('h4', {}, 'Body'), bodies.map(bodyView)],
  table(responses, ({ status }) => status, {
    Status: ({ status }) => status,
    Reply: (reply) => [
      prose(reply.description),
      reply.headers.length > 0 && h('small', {}, `Headers: ${reply.headers.join(', ')}`),
    ],
    Body: (reply) => reply.bodies.map(bodyView),
  }),
];

function operationView(operation: Operation): HTMLElement {
  const { method, path, summary } = operation;
  return h(
    'details',
    { class: 'operation', 'data-key': `${method} ${path}` },
    h('summary', {}, h('code', {}, h('b', {}, method), ` ${path}`), ' ', quiet(prose(summary))),
    h('div', {}, aboutOperation(operation)),
  );
}

function referenceView(reference: Reference, search: string): Child {
  const words = search.toLowerCase().split(/\s+/);
  const matches = ({ method, path, summary }: Operation): boolean =>
    words.every((word) => `${method} ${path} ${summary}`.toLowerCase().includes(word));
  const families = reference
    .map(({ name, operations }) => ({ name, found: operations.filter(matches) }))
    .filter(({ found }) => found.length > 0);
  if (families.length === 0) return nothing('No route matches.');
  return families.map(({ name, found }) => h('div', { 'data-key': name }, h('h3', {}, name), found.map(operationView)));
}

/** The reference is fetched when it is first opened. */
export function connectReference({ act }: Page): void {
  const [routes, search] = [byId('routes', HTMLDetailsElement), byId('route-search', HTMLInputElement)];
  let reference: Reference | undefined;
  const show = (): void => patch(region('route-list'), reference && referenceView(reference, search.value));
  search.addEventListener('input', show);
  routes.addEventListener('toggle', () => {
    if (!routes.open || reference) return;
    act(async () => {
      reference = await read<Reference>('reference.json');
      show();
    });
  });
}
