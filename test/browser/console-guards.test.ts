import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { stateOf } from '../support/admin';
import { openPage } from '../support/chromium';
import { eventually } from '../support/console';
import { startLauncher } from '../support/launcher';

/** Tries the admin API of the launcher under test by script, and by markup, which a sandbox does not stop. */
const pageAimedAt = (admin: string) => `<!doctype html>
<p id="outcome">No script ran</p>
<img src="${admin}/snapshot"><iframe src="${admin}/"></iframe>
<form method="post" action="${admin}/reset" target="sink"><button>Reset</button></form><iframe name="sink"></iframe>
<a href="${admin}/sessions">Sessions</a>
<script>
  Promise.allSettled([
    fetch('${admin}/sessions'),
    fetch('${admin}/approval', { method: 'PUT', body: '{"mode":"deny"}' }),
    fetch('${admin}/reset', { method: 'POST', mode: 'no-cors' }),
    fetch('${admin}/faults', { method: 'POST', mode: 'no-cors', body: '{"errorCode":-19}' }),
    fetch('/_admin/reset', { method: 'POST' }),
  ]).then((results) => (outcome.textContent = results.filter(({ value }) => value?.ok).length + ' succeeded'));
</script>`;

async function startWithPage() {
  const network = await startLauncher();
  const alice = await network.as('alice');
  const html = pageAimedAt(`${network.url}/_admin`);
  await alice.post('/nfs/directory/app/site').expect(200);
  await alice.post('/nfs/file/app/site/index.html').send(html).expect(200);
  await alice
    .post('/dns')
    .send({ longName: 'hello', serviceName: 'www', rootPath: 'app', serviceHomeDirPath: '/site' })
    .expect(200);
  return { ...network, html, port: new URL(network.url).port };
}

type Stage = Awaited<ReturnType<typeof startWithPage>>;

/** A server of the test's own, with the page at its root. */
async function serveElsewhere({ html }: Stage) {
  const server = createServer((request, response) => {
    response.writeHead(request.url === '/' ? 200 : 404, { 'content-type': 'text/html' }).end(html);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://localhost:${(server.address() as AddressInfo).port}/`;
}

test.for<[string, (stage: Stage) => string | Promise<string>, string]>([
  ['a page on another port', serveElsewhere, '0 succeeded'],
  ['a hosted site', ({ port }) => `http://hello.safenet.localhost:${port}/`, '0 succeeded'],
  ['a hosted site behind the proxy', () => 'http://hello.safenet/', '0 succeeded'],
  ["a stored file on the API's host", ({ url }) => `${url}/dns/www/hello/index.html`, 'No script ran'],
])('%s cannot reach the admin API', async ([, addressOf, outcome], context) => {
  const stage = await startWithPage();
  const { launcher, url } = stage;
  const statuses: number[] = [];
  launcher.server.prependListener('request', (request: IncomingMessage, response: ServerResponse) => {
    if (request.url?.includes('/_admin')) response.on('finish', () => statuses.push(response.statusCode));
  });
  const before = await stateOf(launcher);
  const { page } = await openPage(context, { proxy: url });

  await page.goto(await addressOf(stage));
  await eventually(() => page.locator('#outcome').innerText()).toBe(outcome);
  await page.getByRole('button', { name: 'Reset' }).click();
  await page.getByRole('link', { name: 'Sessions' }).click();
  await page.getByText('refuses requests from other origins').waitFor();

  expect(statuses).toContain(403);
  expect(statuses.filter((status) => status < 400)).toEqual([]);
  expect(await stateOf(launcher)).toEqual(before);
});
