import { once } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { type AddressInfo, isIPv6, type Server, type Socket } from 'node:net';
import { reasonOf } from '../../core/errors';
import { createFrontServer } from './socket-tags';

const CLOSING_TIMEOUT_MS = 3000;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Returns the bound port, which the system picks if `port` is 0. */
export async function bind(server: Server, port: number, host: string): Promise<number> {
  await once(server.listen({ port, host }), 'listening');
  return (server.address() as AddressInfo).port;
}

const unbind = (server: Server | undefined): Promise<unknown> =>
  new Promise((resolve) => (server?.listening ? server.close(resolve) : resolve(undefined)));

/** Binds an HTTP server to a port, and shuts it down gracefully. */
export class Listener {
  /** Listens on `::1`, and passes its connections to the HTTP server. */
  private ipv6: Server | undefined;
  private readonly sockets = new Set<Socket>();

  constructor(private readonly server: HttpServer) {
    server.on('connection', (socket) => this.sockets.add(socket.once('close', () => this.sockets.delete(socket))));
  }

  /** Returns the URL. With no host, binds both loopback addresses, since `localhost` may resolve to either. */
  async listen(port: number, host: string | undefined): Promise<string> {
    try {
      if (host === undefined || host === 'localhost') return `http://localhost:${await this.bindLoopback(port)}`;
      const shown = host === '0.0.0.0' || host === '::' ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
      return `http://${shown}:${await bind(this.server, port, host)}`;
    } catch (cause) {
      const reason = codeOf(cause) === 'EADDRINUSE' ? 'it is in use; choose another with --port' : reasonOf(cause);
      throw new Error(`Cannot listen on port ${port} of ${host ?? 'localhost'}: ${reason}`, { cause });
    }
  }

  /** Stops accepting connections and waits for the requests in progress. A client that stalls is disconnected. */
  async close(): Promise<void> {
    for (const socket of this.sockets) socket.setTimeout(CLOSING_TIMEOUT_MS);
    const idleCheck = setInterval(() => {
      this.server.closeIdleConnections();
      // Browsers open connections ahead of need, and Node does not count those as idle.
      for (const socket of this.sockets) if (socket.bytesRead === 0) socket.destroy();
    }, 10);
    // An injected connection is not counted by either server's `close`, so wait for every socket here.
    const ends = [...this.sockets].map((socket) => new Promise((resolve) => socket.once('close', resolve)));
    await Promise.all([unbind(this.server), unbind(this.ipv6), ...ends]);
    clearInterval(idleCheck);
  }

  private async bindLoopback(port: number): Promise<number> {
    for (;;) {
      const bound = await bind(this.server, port, '127.0.0.1');
      this.ipv6 = createFrontServer(this.server);
      try {
        return await bind(this.ipv6, bound, '::1');
      } catch (error) {
        // Any other error means that this machine has no IPv6.
        if (codeOf(error) !== 'EADDRINUSE') return bound;
        await unbind(this.server);
        if (port !== 0) throw error;
      }
    }
  }
}
