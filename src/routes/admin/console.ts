import { endpointNotFound } from '../http/error-reply';
import { chosen } from '../http/replies';
import { route } from '../http/route';

export const consoleRoutes = [
  route({
    method: ['GET', 'HEAD'],
    url: '/',
    access: 'console',
    summary: 'Go to the console',
    reply: chosen({ status: 302, description: 'To `/_admin/`' }),
    handler:
      ({ reply }) =>
      () =>
        void reply.redirect('/_admin/'),
  }),
];

/** Without this, a preflight or a wrong path under `/_admin` would be answered as the API's, with CORS headers. */
export const adminFallbackRoute = route({
  method: ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'],
  url: '/_admin/*rest',
  access: 'admin',
  summary: 'Refuse an unknown admin route',
  reply: chosen(),
  handler() {
    throw endpointNotFound();
  },
});
