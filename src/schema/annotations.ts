import type { TSchema } from '@sinclair/typebox';
import type { Field } from './fields';

/** What the generators of `types/admin.d.ts` and of the reference need to know about a schema. JSON leaves it out. */
export interface Annotations {
  /** The doc comment of the property that has this schema. */
  readonly comment?: string;
  /** The name and the doc comment under which the package exports the type. */
  readonly exported?: { readonly name: string; readonly comment: string };
  /** The TypeScript type, where the library takes or returns something other than the JSON. */
  readonly type?: string;
}

const ANNOTATIONS = Symbol('annotations');

type Annotatable = TSchema | Field<unknown>;

export const annotationsOf = (schema: object): Annotations =>
  (schema as { [ANNOTATIONS]?: Annotations })[ANNOTATIONS] ?? {};

const annotate = <T extends Annotatable>(target: T, added: Annotations): T =>
  'read' in target
    ? { ...target, schema: annotate(target.schema as TSchema, added) }
    : { ...target, [ANNOTATIONS]: { ...annotationsOf(target), ...added } };

export const described = <T extends Annotatable>(target: T, comment: string): T => annotate(target, { comment });

export const typed = <T extends Annotatable>(target: T, type: string): T => annotate(target, { type });

export const exported = <T extends Annotatable>(name: string, comment: string, target: T): T =>
  annotate(target, { exported: { name, comment } });
