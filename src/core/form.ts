import { type Codec, type Decoder, undecodable } from './encoding';

const MAGIC = 0x53414645; // "SAFE"
const FORM_VERSION = 1;

/** A form is encoded as its index in this list, so add new forms only at the end. */
const FORMS = [
  'data id',
  'structured record',
  'appendable record',
  'structured draft',
  'appendable draft',
  'immutable value',
  'mutable record',
] as const;

export type FormName = (typeof FORMS)[number];

function readFormName(decoder: Decoder): FormName {
  if (decoder.u32() !== MAGIC) throw undecodable('they do not start with "SAFE"');
  const version = decoder.u8();
  if (version !== FORM_VERSION) throw undecodable(`their format is ${version}, and this one reads ${FORM_VERSION}`);
  return decoder.choice(FORMS);
}

/** Reads a form's header, and then its body with the matching reader. Throws if there is none. */
export const readOneOf =
  <T>(readers: Partial<Record<FormName, (decoder: Decoder) => T>>) =>
  (decoder: Decoder): T => {
    const name = readFormName(decoder);
    const read = readers[name];
    if (!read) throw undecodable(`their form is "${name}", not "${Object.keys(readers).join('" or "')}"`);
    return read(decoder);
  };

/** A form is a layout for bytes that leave the process. Its header names the form and the format version. */
export const form = <T>(name: FormName, body: Codec<T>): Codec<T> => ({
  write: (encoder, value) => body.write(encoder.u32(MAGIC).u8(FORM_VERSION).choice(FORMS, name), value),
  read: readOneOf({ [name]: body.read }),
});
