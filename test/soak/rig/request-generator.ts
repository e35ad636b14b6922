import type { ParameterDoc, Route } from '../../../src/http/route/route';
import { addressOf, AUTH_REQUEST, type RequestOptions } from '../../rig/client';
import { NAME, type OpenHandles } from './sample-data';
import type { ScenarioContext } from './scenario';

/** The part of JSON Schema that the routes use. */
interface Schema {
  readonly [keyword: string]: unknown;
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly contentEncoding?: string;
}

const ODD_NUMBERS = [-1, 0, 1, 0.5, 255, 2 ** 31, 2 ** 32, 2 ** 53, 2 ** 64, 1e308];
const ODD_TEXTS = [
  ...[
    '',
    ' ',
    'undefined',
    'null',
    'NaN',
    '__proto__',
    'constructor',
    '.',
    '..',
    '/',
    '*',
    '"',
    '\0',
    '\r\n',
    '\ud800',
  ],
  ...['é', '😀', '1e3', '0x10', '18446744073709551615', '18446744073709551616', '====', 'x'.repeat(3000)],
  Buffer.alloc(32).toString('base64'),
];
const ODD_JSON: unknown[] = [
  null,
  true,
  [],
  {},
  [[]],
  [null],
  { length: 1e9 },
  { toString: 1 },
  { type: 'Buffer', data: [-1] },
];
const ODD_ESCAPES = ['%', '%ff', '%00', '%2F', '%c0%af', '%ed%a0%80', '%25'];
const COMMON_HEADERS = ['content-type', 'content-encoding', 'range', 'if-range', 'if-none-match', 'origin', 'accept'];

/** Parameters without which some route refuses every request. */
const REQUIRED_PARAMETERS = /^(url|account|app|name)$/;

/** Values that get past the first checks, by the name of the parameter or field. */
const VALID_VALUES: readonly (readonly [RegExp, readonly unknown[]])[] = [
  [/root/i, ['app', 'app', 'drive']],
  [/path$/i, [NAME, `${NAME}/${NAME}`, `${NAME}/inner`, `${NAME}/new`, '/']],
  [/tag/i, [500, 500, 501, 15_000]],
  [/^if-match/i, ['"0"', '"1"', '*']],
  [/^range/i, ['bytes=0-3', 'bytes=-2']],
  [/^namespace/i, ['GLOBAL', 'GLOBAL', 'RAW']],
  [/^(encryption|type)$/i, ['PLAIN', 'SYMMETRIC', 'ASYMMETRIC']],
  [/^url$/, ['structured', 'appendable', 'mutable'].map((family) => `/v1/${family}-data/${NAME}`)],
  [/^account$/, ['default', 'default', 'new']],
  [/^user/, ['anyone', addressOf(NAME)]],
  [/^address/, [Buffer.from(addressOf(NAME), 'base64').toString('hex')]],
];

/** Makes requests from a route's own declaration: mostly as it asks, with odd values here and there. */
export class RequestGenerator {
  constructor(
    private readonly context: ScenarioContext,
    private readonly handles: OpenHandles,
    /** Bodies for the routes that take bytes. */
    private readonly bodies: readonly Buffer[],
  ) {}

  generate(route: Route, url: string): [path: string, requestOptions: RequestOptions] {
    const { context } = this;
    const inputs = Object.values(route.input ?? {});
    const parameters = [...inputs, route.reply].flatMap(({ parameters = [] }) => parameters);
    const some = (place: ParameterDoc['in']): ParameterDoc[] =>
      parameters.filter((each) => each.in === place && this.isGiven(each));

    const path = url.replace(/[:*](\w+)/g, (_, name: string) =>
      this.inUrl(name, parameters.find((each) => each.in === 'path' && each.name === name)?.schema ?? {}),
    );
    const query = some('query').flatMap(({ name, schema }) =>
      // A list is given by repeating its parameter.
      Array.from(
        { length: schema.items ? 1 + context.below(3) : 1 },
        () => `${name}=${this.inUrl(name, (schema as Schema).items ?? schema)}`,
      ),
    );
    const headers = Object.fromEntries(some('header').map(({ name, schema }) => [name, this.inHeader(name, schema)]));
    if (context.oneIn(5)) headers[context.pick(COMMON_HEADERS)] = this.inHeader('', {});

    const body = context.pick(inputs.flatMap(({ bodies = [] }) => bodies)) as
      { type: string; schema: Schema } | undefined;
    const isJson = body?.type === 'application/json' && !context.oneIn(10);
    const content = isJson ? { json: this.value('', body.schema) } : { body: context.pick(this.bodies) };
    return [[path, query.join('&')].filter(Boolean).join('?'), { headers, ...content }];
  }

  private isGiven({ name }: ParameterDoc): boolean {
    if (REQUIRED_PARAMETERS.test(name)) return !this.context.oneIn(10);
    return this.context.oneIn(/if-match/i.test(name) ? 2 : 5);
  }

  private inUrl(name: string, schema: Schema): string {
    if (this.context.oneIn(25)) return this.context.pick(ODD_ESCAPES);
    return encodeURIComponent(this.text(name, schema).toWellFormed());
  }

  private inHeader(name: string, schema: Schema): string {
    return this.text(name, schema).replace(/[^ -~\xa0-\xff]/g, '\xff');
  }

  private text(name: string, schema: Schema): string {
    const value = this.value(name, schema);
    return typeof value === 'string' ? value : JSON.stringify(value);
  }

  private value(name: string, schema: Schema): unknown {
    const { context } = this;
    if (context.oneIn(10)) return context.pick(context.pick<unknown[]>([ODD_NUMBERS, ODD_TEXTS, ODD_TEXTS, ODD_JSON]));
    const valid = schema.enum ?? VALID_VALUES.find(([pattern]) => pattern.test(name))?.[1];
    if (valid) return context.pick(valid);
    if (schema.anyOf) return this.value(name, context.pick(schema.anyOf));
    switch (schema.type) {
      case 'object': {
        const fields = Object.entries(schema.properties ?? {});
        const given = fields.filter(([key]) => schema.required?.includes(key) === true || context.oneIn(2));
        return Object.fromEntries(given.map(([key, field]) => [key, this.value(key, field)]));
      }
      case 'array':
        return Array.from({ length: context.below(3) }, () => this.value(name, schema.items ?? {}));
      case 'boolean':
        return context.oneIn(2);
      case 'integer':
      case 'number':
        return /index|version|limit/i.test(name) ? context.below(2) : context.pick(Object.values(this.handles));
      default:
        // In a body, `app` is an object, so its value as a parameter cannot be listed in `VALID_VALUES`.
        if (name === 'app') return AUTH_REQUEST.app.id;
        if (schema.contentEncoding) return context.pick([addressOf(NAME), addressOf('new'), 'A'.repeat(86)]);
        return context.pick([NAME, NAME, 'new', addressOf(NAME), context.pick(Object.values(this.handles)).toString()]);
    }
  }
}
