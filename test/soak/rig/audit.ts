import { Readable } from 'node:stream';
import type { TreeNode } from '../../../src/services/files/tree';
import { readSnapshot } from '../../../src/store/kv/snapshot';
import type { Client } from '../../rig/client';
import { until } from './scenario';

/** Lists what a snapshot holds that no file, value or record needs, and each wrong reference count. */
export async function findLeaks(snapshot: Buffer): Promise<string[]> {
  const leaks: string[] = [];
  const counted = new Map<string, number>();
  const needed = new Map<string, number>();
  const filled = new Set<string>();
  const indexed = new Set<string>();
  const parents = new Set<string>();
  const directories = new Set<string>();
  const need = (blob: string): unknown => needed.set(blob, (needed.get(blob) ?? 0) + 1);
  for await (const { key, value } of readSnapshot(Readable.from([snapshot]))) {
    const [kind, id = '', below] = key.split('/');
    if (kind === 'lease' || kind === 'garbage') leaks.push(`unfinished: ${key}`);
    if (kind === 'chunk' && below !== undefined) filled.add(id);
    if (kind === 'blob') counted.set(id, Number(String(value)));
    if (kind === 'immutable-blob') need(JSON.parse(String(value)) as string);
    if (kind === 'pin') need(id);
    if (kind === 'record-blobs') (JSON.parse(String(value)) as string[]).forEach(need);
    if (kind === 'blob-hash') (JSON.parse(String(value)) as { parts: string[] }).parts.forEach(need);
    if (kind === 'blob-hash') indexed.add(id);
    if (kind === 'hash-blob') indexed.add(JSON.parse(String(value)) as string);
    if (kind !== 'node') continue;
    const node = JSON.parse(String(value)) as TreeNode;
    if (!node.parentId.startsWith('root.')) parents.add(node.parentId);
    if (node.kind === 'directory') directories.add(node.id);
    else if (node.blob !== undefined) need(node.blob);
  }
  for (const id of parents) if (!directories.has(id)) leaks.push(`orphans: in ${id}`);
  for (const blob of new Set([...filled, ...indexed, ...counted.keys(), ...needed.keys()])) {
    const links = counted.get(blob) ?? 0;
    const holders = needed.get(blob) ?? 0;
    if (holders === 0 || links !== holders) leaks.push(`miscounted: ${blob} has ${links} links, ${holders} holders`);
  }
  return leaks;
}

/** Waits until background work has freed everything that is not needed, and fails if it never does. */
export async function assertNoLeaks(client: Client): Promise<void> {
  let leaks: string[] = [];
  await until('the store holds no leaks', async () => {
    leaks = await findLeaks((await client.withToken(undefined).must('GET', '/_admin/snapshot')).body);
    return leaks.length === 0;
  }).catch((cause: unknown) => {
    throw new Error(leaks.slice(0, 10).join('; '), { cause });
  });
}
