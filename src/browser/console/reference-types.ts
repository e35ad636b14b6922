/** `openapi.yaml` as the console shows it. The build generates this, so the page needs no YAML or schema code. */
export type Reference = readonly { readonly name: string; readonly operations: readonly Operation[] }[];

export interface Operation {
  readonly method: string;
  readonly path: string;
  readonly summary: string;
  readonly description: string;
  readonly access: string;
  readonly parameters: readonly Parameter[];
  readonly bodies: readonly Body[];
  /** A JSON body to start from, with the required keys. */
  readonly skeleton: string;
  readonly responses: readonly Reply[];
}

export interface Parameter {
  readonly name: string;
  /** OpenAPI's `in`: `path`, `query` or `header`. */
  readonly place: string;
  readonly shape: string;
  readonly description: string;
}

export interface Body {
  readonly mediaType: string;
  /** The schema, in the notation of TypeScript. */
  readonly shape: string;
}

interface Reply {
  readonly status: string;
  readonly description: string;
  readonly headers: readonly string[];
  readonly bodies: readonly Body[];
}
