import { OPERATIONS } from '../../src/admin';
import type { Operation } from '../../src/admin/operation';
import { annotationsOf } from '../../src/schema/annotations';
import { AdminModel, type Method, type NamedType } from '../admin-model';
import {
  code,
  codeBlock,
  described,
  type Field,
  interfaceBlock,
  linkTo,
  optionTable,
  paragraphs,
  tidyType,
  typeLinks,
  withoutUndefined,
} from './markdown';
import { lookUp, type Page } from './page';

const { methods, types } = new AdminModel();

const tidy = (type: string): string => withoutUndefined(tidyType(type));

const fieldsOf = (type: NamedType | undefined): Field[] | undefined =>
  type?.properties?.map((property) => ({ ...property, type: tidy(property.type) }));

/** The name of the type of a method's options. A method that takes its options one by one has none. */
function optionsTypeOf({ name }: Method): string | undefined {
  const { options } = lookUp(OPERATIONS, name);
  return options && annotationsOf(options.schema).exported?.name;
}

const usersOf = (type: string): Method[] => methods.filter((method) => optionsTypeOf(method) === type);

/** Says where the route takes what the method takes as arguments. */
function routeSentence({ route, options, jsonBodyName, positional, content }: Operation): string {
  const keys = Object.keys(options?.fields ?? {}).filter((key) => !route[1].includes(`:${key}`));
  const what = positional ? keys.map(code).join(' and ') : `the ${route[1].includes(':') ? 'other ' : ''}options`;
  const parts = [
    keys.length > 0 && `${what} in ${jsonBodyName ? 'a JSON body' : 'the query'}`,
    content && `the ${content.name} as the body`,
  ].filter(Boolean);
  return `Over HTTP: ${code(route.join(' '))}${parts.length > 0 ? `, with ${parts.join(' and ')}` : ''}.`;
}

function methodEntry(method: Method): string {
  const { name, comment, signatures, example } = method;
  const optionsType = optionsTypeOf(method);
  const options = fieldsOf(types.get(optionsType ?? ''));
  const declaration = signatures.map((signature) => `launcher.${tidy(signature)}`).join('\n');
  const mentioned = [declaration, ...(options ?? []).map(({ type }) => type)].join(' ');
  return paragraphs(
    `### ${name}`,
    codeBlock(declaration),
    described(name, comment),
    options && optionTable(options),
    routeSentence(lookUp(OPERATIONS, name)),
    typeLinks(
      mentioned,
      [...types.keys()].filter((type) => type !== optionsType),
    ),
    codeBlock(example),
  );
}

function typeEntry(named: NamedType): string {
  const { name, comment, type } = named;
  const users = usersOf(name).map((method) => linkTo(method.name));
  const fields = fieldsOf(named);
  const shape = fields ? interfaceBlock(name, fields) : codeBlock(`type ${name} = ${tidy(type)};`);
  const body = users.length > 0 ? `Its keys are the options of ${users.join(', ')}.` : shape;
  return paragraphs(`### ${name}`, described(name, comment), body);
}

const METHODS = Object.fromEntries(methods.map((method) => [method.name, method]));

export const adminPage: Page = {
  required: [...Object.keys(METHODS), 'all'],
  sections: {
    methods: (names) => paragraphs(...names.map((name) => methodEntry(lookUp(METHODS, name)))),
    types: () => paragraphs(...[...types.values()].toSorted((a, b) => a.name.localeCompare(b.name)).map(typeEntry)),
  },
};
