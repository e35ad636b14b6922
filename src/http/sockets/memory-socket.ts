import { Duplex } from 'node:stream';

type Done = (error?: Error) => void;

/** Roughly a kernel socket buffer. As over TCP, writing a reply of this size completes even if no one reads it. */
const BUFFER_BYTES = 4 * 1024 * 1024;

const brokenPipe = (): Error => Object.assign(new Error('write EPIPE'), { code: 'EPIPE' });

/** One end of an in-process connection. Implements the part of `net.Socket` that HTTP servers and clients use. */
export class MemorySocket extends Duplex {
  bytesRead = 0;
  timeout = 0;
  private peer: MemorySocket = this;
  private idleTimer: NodeJS.Timeout | undefined;
  /** The callback of the peer's pending write. It is called once this end has room for more. */
  private pendingWrite: Done | undefined;

  static pair(): [MemorySocket, MemorySocket] {
    const one = new MemorySocket({ readableHighWaterMark: BUFFER_BYTES });
    const other = new MemorySocket({ readableHighWaterMark: BUFFER_BYTES });
    one.peer = other;
    other.peer = one;
    return [one, other];
  }

  setTimeout(ms: number): this {
    clearTimeout(this.idleTimer);
    this.timeout = ms;
    this.idleTimer = ms > 0 && !this.destroyed ? setTimeout(() => this.emit('timeout'), ms).unref() : undefined;
    return this;
  }

  destroySoon(): void {
    this.end(() => this.destroy());
  }

  override _read(): void {
    this.releaseWrite();
  }

  override _write(chunk: Buffer, _encoding: string, done: Done): void {
    const { peer } = this;
    if (peer.destroyed) return done(brokenPipe());
    if (chunk.length === 0) return done();
    this.idleTimer?.refresh();
    peer.idleTimer?.refresh();
    peer.bytesRead += chunk.length;
    peer.pendingWrite = done;
    // Push a copy, since either side may later modify its buffer.
    if (peer.push(Buffer.from(chunk))) peer.releaseWrite();
  }

  override _final(done: Done): void {
    this.peer.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.idleTimer);
    this.releaseWrite(brokenPipe());
    this.peer.push(null);
    done(error);
  }

  private releaseWrite(error?: Error): void {
    const done = this.pendingWrite;
    this.pendingWrite = undefined;
    done?.(error);
  }
}
