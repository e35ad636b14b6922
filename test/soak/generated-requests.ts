import assert from 'node:assert/strict';
import { methodsOf, urlsOf } from '../../src/http/route/route';
import { ROUTE_FAMILIES } from '../../src/routes';
import { MemoryBackend } from '../../src/store/backends/memory';
import { jsonOf, type Refusal, type Reply, show, succeeded } from '../rig/client';
import { embedLauncher } from './rig/launchers';
import { RequestGenerator } from './rig/request-generator';
import { createSampleData, openHandles } from './rig/sample-data';
import { MiB, type Scenario } from './rig/scenario';
import { verifyRecords } from './rig/workload';

/** Generated requests delete records and drop handles, so the sample data is recreated after this many. */
const REQUESTS_PER_RESET = 50;

/** Refuses keys that the backend contract forbids. PostgreSQL would refuse a NUL, or a key of some kilobytes. */
class KeyCheckingBackend extends MemoryBackend {
  override get(key: string): Promise<Buffer | undefined> {
    return /^[ -~]{1,1024}$/.test(key) ? super.get(key) : Promise.reject(new Error(`the key ${key} is not allowed`));
  }
}

function isWellFormed(method: string, reply: Reply): boolean {
  if (reply.status === 0 || reply.status >= 500) return false;
  if (reply.status < 400 || method === 'HEAD') return true;
  if (!reply.headers['content-type']?.includes('json')) return reply.status === 401;
  const { errorCode, description, detail } = jsonOf(reply) as Refusal;
  return Number.isInteger(errorCode) && Boolean(description) && Boolean(detail);
}

/** No request to any route gives a 5xx, a hang or an error of another form. The size is the requests for each route. */
export const generatedRequests: Scenario = async (context) => {
  const { launcher, anonymous } = await embedLauncher(context, new KeyCheckingBackend(256 * MiB));
  const routes = Object.values(ROUTE_FAMILIES).flat();
  const served = new Set<unknown>();
  const failures: string[] = [];

  async function resetSampleData() {
    launcher.setApproval('auto');
    await launcher.reset();
    const client = await anonymous.authorised();
    await createSampleData(client);
    const handles = await openHandles(client);
    const bodies: Buffer[] = [Buffer.alloc(0), Buffer.from('{"a":'), Buffer.alloc(32, 0xff)];
    for (const path of [
      `/data-id/${handles.dataId}`,
      `/structured-data/serialise/${handles.structured}`,
      `/appendable-data/serialise/${handles.appendable}`,
    ]) {
      bodies.push((await client.must('GET', path)).body);
    }
    return { client, generator: new RequestGenerator(context, handles, bodies) };
  }

  for (const route of routes) {
    for (let sent = 0; sent < context.size;) {
      const { client, generator } = await resetSampleData();
      do {
        const method = context.pick(methodsOf(route));
        const [path, requestOptions] = generator.generate(route, context.pick(urlsOf(route)));
        const reply = await (context.oneIn(10) ? anonymous : client).send(method, path, requestOptions);
        reply.leave?.();
        if (succeeded(reply)) served.add(route);
        if (!isWellFormed(method, reply))
          failures.push(`${method} ${path} ${JSON.stringify(requestOptions)} gave ${show(reply)}`);
      } while (++sent % REQUESTS_PER_RESET !== 0 && sent < context.size);
      await verifyRecords(anonymous);
    }
  }
  assert.deepEqual(failures, []);
  assert.ok(served.size > routes.length / 2, `Only ${served.size} routes ever got past their checks`);
  return { routes: routes.length, requests: routes.length * context.size, routesThatSucceeded: served.size };
};
