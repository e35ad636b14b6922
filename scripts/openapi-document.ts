import { stringify } from 'yaml';
import { version } from '../package.json';
import { methodsOf, urlsOf } from '../src/http/route/route';
import { ROUTE_FAMILIES } from '../src/routes';
import { Operations, PARAMETER } from './openapi-operations';

const DESCRIPTION = `The SAFE Launcher API v0.6, and this emulator's additions to it.

Every route also answers under \`/0.5\` and \`/0.6\`, with or without a trailing slash, and fixed words in a path \
ignore letter case. Request bodies are read whatever their \`Content-Type\`.

A \`Binary\` body is sent and read as it is, and an \`Ok\` reply is plain text: neither is JSON.`;

const ABOUT_FAMILIES: Readonly<Record<string, string>> = {
  Launcher: 'What the launcher says about itself, and the scripts that connect a browser to it',
  Authorisation: 'Getting, checking and ending a token',
  'Data ids, ciphers and keys': 'The handles that the other v0.6 routes take',
  'Structured data': 'Versioned records with owners, edited as drafts',
  'Appendable data': 'Lists that others may add to, edited as drafts',
  'Immutable data': 'Content of any size that never changes',
  Files: "The directories and files of an app, and of its account's drive",
  'Public names': 'Long names, and the services that publish directories under them',
  'Owners and signatures': 'Transferring a record, and collecting the signatures of several owners',
  'Header style': 'The first draft of v0.6, which passed options and handles in headers',
  v1: 'Structured and appendable records by name, in one request each',
  'Mutable data': 'Records of entries, with permissions for each user',
  Admin: "For the launcher's user and for tests: the store, sessions, faults and the console",
};

function pathsOf(operations: Operations): object {
  const paths: Record<string, Record<string, object>> = {};
  // OpenAPI forbids two paths that differ only in the names of their parameters, so the first spelling serves all.
  const pathByShape = new Map<string, string>();
  for (const [tag, routes] of Object.entries(ROUTE_FAMILIES)) {
    for (const route of routes) {
      for (const url of urlsOf(route)) {
        const shape = url.replace(PARAMETER, ':');
        const path = pathByShape.get(shape) ?? url;
        pathByShape.set(shape, path);
        const item = (paths[path.replace(PARAMETER, '{$1}')] ??= {});
        for (const method of methodsOf(route))
          item[method.toLowerCase()] = operations.describe(route, tag, method, url, path);
      }
    }
  }
  return paths;
}

/** The OpenAPI document of the declared routes, in YAML. */
export function openApiYaml(): string {
  const operations = new Operations();
  const paths = pathsOf(operations);
  const document = {
    openapi: '3.1.0',
    info: {
      title: 'safe-launcher-emulator',
      description: DESCRIPTION,
      version,
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [
      { url: 'http://127.0.0.1:8100', description: 'A launcher on its default port' },
      { url: 'http://api.safenet', description: 'The same launcher, as a proxy' },
    ],
    tags: Object.keys(ROUTE_FAMILIES).map((name) => ({ name, description: ABOUT_FAMILIES[name] })),
    paths,
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'From `POST /auth`' },
        adminToken: { type: 'http', scheme: 'bearer', description: '`--admin-token`, needed beyond loopback' },
      },
      ...operations.components(),
    },
  };
  // Not every OpenAPI tool follows YAML aliases.
  return stringify(document, { aliasDuplicateObjects: false, lineWidth: 0 });
}
