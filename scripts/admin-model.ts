import { OPERATIONS } from '../src/admin';
import type { Operation } from '../src/admin/operation';
import { AppAccessSchema } from '../src/admin/session-schemas';
import { requestPattern } from '../src/admin/faults';
import { annotationsOf } from '../src/schema/annotations';
import type { Schema } from './openapi-schemas';

/* Turns the declarations of the admin operations into TypeScript, for `types/admin.d.ts` and for the reference. */

export interface Property {
  readonly name: string;
  readonly isOptional: boolean;
  readonly type: string;
  readonly comment: string | undefined;
}

/** An interface if it has `properties`, and otherwise an alias of `type`. */
export interface NamedType {
  readonly name: string;
  readonly comment: string;
  readonly type: string;
  readonly properties: readonly Property[] | undefined;
}

export interface Method extends Pick<Operation, 'route' | 'example'> {
  readonly name: string;
  readonly comment: string;
  /** Several, if the method is overloaded. */
  readonly signatures: readonly string[];
}

/** The package exports these, though no operation uses them directly. */
const BASE_TYPES = [AppAccessSchema, requestPattern.schema];

const PRIMITIVES: Readonly<Record<string, string>> = { integer: 'number' };

export function docComment(...paragraphs: (string | undefined)[]): string {
  const lines = paragraphs.filter(Boolean).join('\n\n').split('\n');
  if (lines.length === 1) return lines[0] ? `/** ${lines[0]} */\n` : '';
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

const memberOf = ({ name, isOptional, type, comment }: Property): string =>
  `${docComment(comment)}readonly ${name}${isOptional ? '?' : ''}: ${type};`;

export class AdminModel {
  readonly types = new Map<string, NamedType>();
  readonly methods = Object.entries(OPERATIONS).map(([name, operation]) => this.methodOf(name, operation));

  constructor() {
    for (const schema of BASE_TYPES) this.typeOf(schema);
  }

  /** Returns the name of an exported type, which it adds to `types`, or else the type in full. */
  private typeOf(schema: Schema): string {
    const { exported } = annotationsOf(schema);
    const type = this.definitionOf(schema);
    if (!exported) return type;
    this.types.set(exported.name, { ...exported, type, properties: schema.properties && this.propertiesOf(schema) });
    return exported.name;
  }

  private definitionOf(schema: Schema): string {
    const { type = 'unknown', anyOf, items, properties, patternProperties = {} } = schema;
    const words = 'const' in schema ? [schema.const] : schema.enum;
    const [values] = Object.values(patternProperties);
    const given = annotationsOf(schema).type;
    if (given) return given;
    if (words) return words.map((word) => `'${String(word)}'`).join(' | ');
    if (anyOf) return anyOf.map((part) => this.typeOf(part)).join(' | ');
    if (items) return items.enum ? `readonly (${this.typeOf(items)})[]` : `readonly ${this.typeOf(items)}[]`;
    if (properties) return `{\n${this.propertiesOf(schema).map(memberOf).join('\n')}\n}`;
    return values ? `Readonly<Record<string, ${this.typeOf(values)}>>` : (PRIMITIVES[type] ?? type);
  }

  private propertiesOf(schema: Schema): Property[] {
    // Only a reply forbids other keys. A caller may pass `undefined` for an option that it leaves out.
    const isReply = schema.additionalProperties === false;
    return Object.entries(schema.properties ?? {}).map(([name, part]) => {
      const isOptional = !(schema.required as string[] | undefined)?.includes(name);
      const type = `${this.typeOf(part)}${isOptional && !isReply ? ' | undefined' : ''}`;
      const byDefault =
        part.default === undefined ? undefined : `Defaults to \`${JSON.stringify(part.default).replaceAll('"', '')}\`.`;
      const comment = [annotationsOf(part).comment, byDefault].filter(Boolean).join(' ');
      return { name, isOptional, type, comment };
    });
  }

  private parametersOf({ options, positional, shorthand }: Operation): string[] {
    if (!options) return [];
    const fields = Object.values(options.fields);
    if (positional) return fields.map(({ schema }, index) => `${positional[index] ?? ''}: ${this.typeOf(schema)}`);
    const optional = fields.every(({ isOptional }) => isOptional) ? '?' : '';
    return [`options${optional}: ${shorthand ? 'string | ' : ''}${this.typeOf(options.schema)}`];
  }

  private methodOf(name: string, operation: Operation): Method {
    const { route, example, summary, description, options, content, returns, overload, timing } = operation;
    const signatureOf = (parameters: string[], result: Schema | undefined): string => {
      // The caller owns a list that it is given, and may sort it.
      const type = result ? this.typeOf(result).replace(/^readonly /, '') : 'void';
      return `${name}(${parameters.join(', ')}): ${timing === 'sync' ? type : `Promise<${type}>`}`;
    };
    const last = content ? [`${content.name}${content.isOptional ? '?' : ''}: ${this.typeOf(content.schema)}`] : [];
    const signatures = [signatureOf([...this.parametersOf(operation), ...last], returns?.schema)];
    if (overload && options) {
      signatures.unshift(signatureOf([`options: ${this.typeOf(options.schema)} & ${overload.when}`], overload.returns));
    }
    return { name, route, example, signatures, comment: [`${summary}.`, description].filter(Boolean).join('\n') };
  }
}
