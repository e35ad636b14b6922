import { Readable } from 'node:stream';
import type { TreeNode } from '../../../src/services/files/tree';
import { readSnapshot } from '../../../src/store/kv/snapshot';
import type { Client } from '../../rig/client';
import { until } from './scenario';

/** Each way in which a snapshot holds more than its files, values and records need, or counts their links wrongly. */
export async function findWaste(snapshot: Buffer): Promise<string[]> {
  const faults: string[] = [];
  const counted = new Map<string, number>();
  const needed = new Map<string, number>();
  const filled = new Set<string>();
  const indexed = new Set<string>();
  const parents = new Set<string>();
  const directories = new Set<string>();
  const need = (blob: string): unknown => needed.set(blob, (needed.get(blob) ?? 0) + 1);
  for await (const { key, value } of readSnapshot(Readable.from([snapshot]))) {
    const [kind, id = '', below] = key.split('/');
    if (kind === 'lease' || kind === 'garbage') faults.push(`unfinished: ${key}`);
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
  for (const id of parents) if (!directories.has(id)) faults.push(`orphans: in ${id}`);
  for (const blob of new Set([...filled, ...indexed, ...counted.keys(), ...needed.keys()])) {
    const links = counted.get(blob) ?? 0;
    const holders = needed.get(blob) ?? 0;
    if (holders === 0 || links !== holders) faults.push(`miscounted: ${blob} has ${links} links, ${holders} holders`);
  }
  return faults;
}

/** Once no work is under way, the store comes to hold just what is needed. */
export async function assertNoWaste(client: Client): Promise<void> {
  let faults: string[] = [];
  await until('the store holds no waste', async () => {
    faults = await findWaste((await client.withToken(undefined).must('GET', '/_admin/snapshot')).body);
    return faults.length === 0;
  }).catch((cause: unknown) => {
    throw new Error(faults.slice(0, 10).join('; '), { cause });
  });
}
