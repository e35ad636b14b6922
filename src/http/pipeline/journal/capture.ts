import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { TextDecoder } from 'node:util';
import type { JournalMessage } from '../../../../types/admin';
import type { Message } from '../../../services/journal';
import type { Context, Exchange } from '../../route/route';
import { isSecretHeader, type Mask, maskFor } from './secrets';

const SHOWN_BYTES = 4096;

/** A little more is kept than is shown, so that a token which crosses the limit is still recognised. */
const KEPT_BYTES = SHOWN_BYTES + 256;

const HIDDEN = '********';

/** The headers of a request or a reply, and the start of its body, with the secrets masked. */
class MessageCopy implements Message {
  private headers: Record<string, string> = {};
  /** In Latin-1, which has one character for each byte, so that any body can be masked as text. */
  private start = '';
  private size = 0;

  constructor(private readonly mask: Mask) {}

  setHeaders(headers: Readonly<Record<string, OutgoingHttpHeaders[string]>>): void {
    this.headers = Object.fromEntries(
      Object.entries(headers).map(([name, value]) => [name, isSecretHeader(name) ? HIDDEN : this.mask(String(value))]),
    );
  }

  readonly add = (chunk: unknown): void => {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    if (!Buffer.isBuffer(bytes)) return;
    const room = KEPT_BYTES - this.start.length;
    if (room > 0) this.start = this.mask(this.start + bytes.toString('latin1', 0, room));
    this.size += bytes.length;
  };

  toJournal(): JournalMessage {
    const { headers, size } = this;
    const bytes = Buffer.from(this.start.slice(0, SHOWN_BYTES), 'latin1');
    try {
      // With `stream`, a character that the limit has cut in two is left out instead of being an error.
      const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
      return { headers, body: decoder.decode(bytes, { stream: size > SHOWN_BYTES }), encoding: 'utf8', size };
    } catch {
      return { headers, body: bytes.toString('base64'), encoding: 'base64', size };
    }
  }
}

/** A reply has no event for what is written to it, so its two methods for writing are wrapped. */
function onWrite(reply: ServerResponse, listener: (chunk: unknown) => void): void {
  for (const method of ['write', 'end'] as const) {
    const original = reply[method].bind(reply) as (...given: unknown[]) => never;
    reply[method] = (...given: unknown[]) => {
      listener(given[0]);
      return original(...given);
    };
  }
}

/** Copies a request and its reply for the journal as they pass, without holding up either. */
export class Capture {
  readonly mask: Mask;
  readonly messages: { readonly request: MessageCopy; readonly reply: MessageCopy };

  constructor(
    private readonly exchange: Exchange,
    context: Context,
  ) {
    const { request, reply } = exchange;
    this.mask = maskFor(exchange, context);
    this.messages = { request: new MessageCopy(this.mask), reply: new MessageCopy(this.mask) };
    this.messages.request.setHeaders(request.headers);
    // Unlike `on`, this does not make the body flow, so the route still reads all of it at its own pace.
    request.raw.prependListener('data', this.messages.request.add);
    if (request.method !== 'HEAD') onWrite(reply.raw, this.messages.reply.add);
  }

  /** Call this once the route has answered. */
  finish(): void {
    const { request, reply } = this.exchange;
    // The route may have left the body unread. What has arrived is read at once, since a fault may drop the connection
    // next, and the rest flows in later.
    request.raw.read();
    request.raw.resume();
    this.messages.reply.setHeaders(reply.getHeaders());
  }
}
