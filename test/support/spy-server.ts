import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { onTestFinished, vi } from 'vitest';

/** A server on loopback that nothing should connect to. It closes when the test ends. */
export async function startSpyServer() {
  const onConnection = vi.fn((socket: Socket) => socket.destroy());
  const server = createServer(onConnection).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return { port: (server.address() as AddressInfo).port, onConnection };
}
