import { base64, type Client, handleFrom, nameOf } from './launcher';

export const DRAFT_TYPES = ['structured-data', 'appendable-data'] as const;

export type DraftType = (typeof DRAFT_TYPES)[number];

/** One client's handle to a record, with the routes that structured and appendable data share. */
export class Draft {
  constructor(
    readonly client: Client,
    readonly type: DraftType,
    readonly handle: number,
  ) {}

  /** Makes a record and saves it for the first time. */
  static async create(client: Client, type: DraftType, name: string, fields: object = {}) {
    const made = client.post(`/${type}`).send({ name: nameOf(name), data: base64('first'), ...fields });
    const draft = new Draft(client, type, await handleFrom(made));
    await client.put(draft.url()).expect(200);
    return draft;
  }

  static async fetch(client: Client, type: DraftType, name: string, fields: object = {}) {
    const dataId = await handleFrom(client.post(`/data-id/${type}`).send({ name: nameOf(name), ...fields }));
    return new Draft(client, type, await handleFrom(client.get(`/${type}/handle/${dataId}`)));
  }

  static async deserialise(client: Client, type: DraftType, bytes: Buffer) {
    return new Draft(client, type, await handleFrom(client.post(`/${type}/deserialise`).send(bytes)));
  }

  url(route?: string, action?: string) {
    return `/${this.type}${route ? `/${route}` : ''}/${this.handle}${action ? `?action=${action}` : ''}`;
  }

  /** Changes what the owners sign: the content, or the filter's type. */
  edit(content = 'edited') {
    return this.type === 'structured-data'
      ? this.client.patch(this.url()).send({ data: base64(content) })
      : this.client.put(this.url('toggle-filter'));
  }

  save() {
    return this.client.post(this.url());
  }

  stage(owners: unknown) {
    return this.client.put(this.url('owners')).send(owners as object);
  }

  sign(action?: string) {
    return this.client.post(this.url('signatures', action));
  }

  replaceSignatures(signatures: object, action?: string) {
    return this.client.put(this.url('signatures', action)).send(signatures);
  }

  async read(route: 'owners' | 'signatures' | 'metadata', action?: string) {
    return (await this.client.get(this.url(route, action)).expect(200)).body;
  }

  async bytes(route: 'serialise' | 'signing-bytes', action?: string) {
    return (await this.client.get(this.url(route, action)).expect(200)).body as Buffer;
  }

  async passTo(client: Client) {
    return Draft.deserialise(client, this.type, await this.bytes('serialise'));
  }
}
