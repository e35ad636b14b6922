import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import request from 'supertest';
import { type Client, refused } from './launcher';
import { scratchFolder } from './scratch';

export const encodePath = (path: string) => path.split('/').map(encodeURIComponent).join('/');

export const invalid = (field: string) => refused(400, 400, `Invalid request. '${field}' not a valid input`);
export const missing = (field: string) => refused(400, 400, `Invalid request. '${field}' is empty or not present`);
export const missingParameters = refused(400, 400, 'Invalid request. Required parameters are missing');

export const namesOf = (nodes: { name: string }[]) => nodes.map(({ name }) => name);

/** The content of each file by its path, and `null` for each directory. */
export type Contents = Record<string, string | null>;

/** One root of an app's files. Paths are plain text, and each request is left for the test to check. */
export function filesOf(client: Client, root = 'app') {
  const url = (route: string, path: string) => `/nfs/${route}/${root}/${encodePath(path)}`;
  const files = {
    url,
    mkdir: (path: string, body: object = {}) => client.post(url('directory', path)).send(body),
    list: (path = '') => client.get(url('directory', path)),
    write: (path: string, content: string | Buffer) =>
      client.post(url('file', path)).type('application/octet-stream').send(Buffer.from(content)),
    read: (path: string) => client.get(url('file', path)).responseType('blob'),
    text: async (path: string) => String((await files.read(path).expect(200)).body),
    modify: (kind: string, path: string, body: object) =>
      client.put(url(kind === 'file' ? 'file/metadata' : kind, path)).send(body),
    remove: (kind: string, path: string) => client.delete(url(kind, path)),
    move: (kind: string, srcPath: string, destPath: string, more: object = {}) =>
      client
        .post(kind === 'file' ? '/nfs/movefile' : '/nfs/movedir')
        .send({ srcRootPath: root, srcPath, destRootPath: root, destPath, ...more }),
    /** Parents must come before their children. */
    async fill(contents: Contents) {
      for (const [path, content] of Object.entries(contents)) {
        await (content === null ? files.mkdir(path) : files.write(path, content)).expect(200);
      }
    },
    async contents(prefix = ''): Promise<Contents> {
      const { body } = await files.list(prefix).expect(200);
      const found: Contents = {};
      for (const name of namesOf(body.files)) found[prefix + name] = await files.text(prefix + name);
      for (const name of namesOf(body.subDirectories)) {
        Object.assign(found, { [prefix + name]: null }, await files.contents(`${prefix}${name}/`));
      }
      return found;
    },
  };
  return files;
}

export const serviceBody = (longName: string, serviceHomeDirPath: string, serviceName = 'www') => ({
  longName,
  serviceName,
  serviceHomeDirPath,
  rootPath: 'app',
});

/** A request for `http://HOST/PATH`, as it arrives at the launcher at `url`. */
export const visit = (url: string, host: string, path = '/') => request(url).get(path).set('Host', host);

/** A scratch folder with these files in it. */
export function folderOf(files: Record<string, string | Buffer>) {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
