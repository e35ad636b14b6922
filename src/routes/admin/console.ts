import { Type } from '@sinclair/typebox';
import { noRouteFor } from '../../http/route/error-reply';
import { chosen, document, json } from '../../http/route/replies';
import { API_METHODS, type Responder, type Route, route } from '../../http/route/route';
import { readPackageFile } from '../../platform/package-files';

const consoleFile = (url: string, file: string, summary: string, reply: Responder<Buffer>): Route =>
  route({
    method: ['GET', 'HEAD'],
    url,
    access: 'console',
    summary,
    reply,
    handler: () => readPackageFile(`dist/browser/${file}`),
  });

export const consoleRoutes = [
  route({
    method: ['GET', 'HEAD'],
    url: '/',
    access: 'console',
    summary: 'Go to the console',
    reply: chosen({ status: 302, description: 'To `/_admin/`' }),
    handler:
      ({ reply }) =>
      () => {
        reply.redirect('/_admin/');
      },
  }),
  consoleFile('/_admin', 'console.html', 'Open the console', document('text/html')),
  consoleFile('/_admin/console.js', 'console.js', "Get the console's script", document('text/javascript')),
  consoleFile('/_admin/console.css', 'console.css', "Get the console's styles", document('text/css')),
  consoleFile('/_admin/reference.json', 'reference.json', "Get this description as the console's reference shows it", {
    ...document('application/json'),
    responses: json(Type.Array(Type.Object({}))).responses,
  }),
];

/** Without this, a preflight or a wrong path under `/_admin` would be answered as the API's, with CORS headers. */
export const adminFallbackRoute = route({
  method: [...API_METHODS, 'OPTIONS'],
  url: '/_admin*rest',
  access: 'admin',
  summary: 'Refuse an unknown admin route',
  reply: chosen(),
  handler({ request }) {
    throw noRouteFor(request);
  },
});
