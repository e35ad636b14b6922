import { Duplex } from 'node:stream';

type Done = (error?: Error) => void;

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
    const one = new MemorySocket();
    const other = new MemorySocket();
    one.peer = other;
    other.peer = one;
    return [one, other];
  }

  setTimeout(ms: number): this {
    clearTimeout(this.silence);
    this.timeout = ms;
    this.silence = ms > 0 && !this.destroyed ? setTimeout(() => this.emit('timeout'), ms) : undefined;
    return this;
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
