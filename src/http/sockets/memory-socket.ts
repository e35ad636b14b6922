import { Duplex } from 'node:stream';

type Done = (error?: Error) => void;

/** About what the kernel holds for a socket, so a reply of this size is out of the launcher's hands even if no one reads it. */
const BUFFER_BYTES = 4 * 1024 * 1024;

const brokenPipe = (): Error => Object.assign(new Error('write EPIPE'), { code: 'EPIPE' });

/** One end of a connection inside this process, with as much of a socket as an HTTP server or client uses. */
export class MemorySocket extends Duplex {
  bytesRead = 0;
  timeout = 0;
  private peer: MemorySocket = this;
  private silence: NodeJS.Timeout | undefined;
  /** Finishes the peer's write, once this end has room for more. */
  private heldWrite: Done | undefined;

  static pair(): [MemorySocket, MemorySocket] {
    const one = new MemorySocket({ readableHighWaterMark: BUFFER_BYTES });
    const other = new MemorySocket({ readableHighWaterMark: BUFFER_BYTES });
    one.peer = other;
    other.peer = one;
    return [one, other];
  }

  setTimeout(ms: number): this {
    clearTimeout(this.silence);
    this.timeout = ms;
    this.silence = ms > 0 && !this.destroyed ? setTimeout(() => this.emit('timeout'), ms).unref() : undefined;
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
    this.silence?.refresh();
    peer.silence?.refresh();
    peer.bytesRead += chunk.length;
    peer.heldWrite = done;
    // A copy, since either side may go on to change its bytes.
    if (peer.push(Buffer.from(chunk))) peer.releaseWrite();
  }

  override _final(done: Done): void {
    this.peer.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    clearTimeout(this.silence);
    this.releaseWrite(brokenPipe());
    this.peer.push(null);
    done(error);
  }

  private releaseWrite(error?: Error): void {
    const done = this.heldWrite;
    this.heldWrite = undefined;
    done?.(error);
  }
}
