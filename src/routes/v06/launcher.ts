import { targetOfRequest } from '../../http/pipeline/target';
import { document, ok } from '../../http/route/replies';
import { route } from '../../http/route/route';
import { readPackageFile } from '../../platform/package-files';

const proxyScript = (proxy: string): string => String.raw`function FindProxyForURL(url, host) {
  return /\.safenet\.?$/i.test(host) ? "PROXY ${proxy}" : "DIRECT";
}
`;

/** The health check, the API description, and the scripts that connect a browser to the launcher. */
export const launcherRoutes = [
  route({
    method: ['GET', 'HEAD'],
    url: '/health',
    access: 'open',
    summary: 'Check that the launcher and its store answer',
    reply: ok(),
    handler: (_args, { maintenance }) => maintenance.checkHealth(),
  }),
  route({
    method: 'GET',
    url: '/openapi.yaml',
    access: 'open',
    summary: 'This description of the API',
    reply: document('text/yaml'),
    handler: () => readPackageFile('openapi.yaml'),
  }),
  route({
    method: 'GET',
    url: '/pac-file',
    access: 'open',
    summary: 'A proxy script that sends `.safenet` to this launcher',
    reply: document('application/x-ns-proxy-autoconfig'),
    handler(args, context) {
      const { authority, hostname } = targetOfRequest(args, context);
      // Prefer the client's host and port, which work through a port mapping, if the host resolves without a proxy.
      const isUsable = /^[\w.:[\]-]+$/.test(authority) && !/\.safenet\.?$/.test(hostname);
      const withPort = /:\d+$/.test(authority) ? authority : `${authority}:80`;
      return proxyScript(isUsable ? withPort : `localhost:${args.request.socket.localPort ?? ''}`);
    },
  }),
  route({
    method: 'GET',
    url: '/safe.js',
    access: 'open',
    summary: "The SAFE Browser's globals, for this launcher",
    reply: document('text/javascript'),
    handler: () => readPackageFile('dist/browser/safe.js'),
  }),
  route({
    method: 'GET',
    url: '/client.js',
    access: 'open',
    summary: 'The `/v1` client as an ES module, for this launcher',
    reply: document('text/javascript'),
    handler: () => readPackageFile('dist/browser/client.js'),
  }),
];
