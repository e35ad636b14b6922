import type { RecordId } from '../core/data-id';
import { LauncherError } from '../core/errors';
import type { Handle, HandleTable, HandleOwner } from './handle-table';
import { HANDLE_KINDS, type HandleKind, type HandleValues } from './kinds';

/** The handles that one caller can reach. */
export class Handles {
  constructor(
    private readonly table: HandleTable,
    private readonly holder: HandleOwner,
  ) {}

  add<Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): number {
    return this.table.add(this.holder, kind, value, false);
  }

  /** Adds a handle whose id will leave in a `Handle-Id` header. */
  addForHeader<Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): number {
    return this.table.add(this.holder, kind, value, true);
  }

  get<Kind extends HandleKind>(kind: Kind, id: number): HandleValues[Kind] {
    return this.find(kind, id).value;
  }

  /** The record that a handle stands for, if it is a draft or the id of one. */
  recordOf(id: number): RecordId | undefined {
    const value = this.table.use(id, this.holder)?.value;
    if (value && 'record' in value) return value.record;
    return value && 'name' in value && value.kind !== 'immutable' ? value : undefined;
  }

  cameInHeader(kind: HandleKind, id: number): boolean {
    return this.find(kind, id).cameInHeader;
  }

  /** Replaces a handle's value by what `change` makes of it. Changes take turns, and one that throws has no effect. */
  update<Kind extends HandleKind>(
    kind: Kind,
    id: number,
    change: (value: HandleValues[Kind]) => HandleValues[Kind] | Promise<HandleValues[Kind]>,
  ): Promise<HandleValues[Kind]> {
    return this.table.edits.run(id, async () => {
      const handle = this.find(kind, id);
      const value = await change(handle.value);
      this.table.replace(handle, value);
      return value;
    });
  }

  drop(kind: HandleKind, id: number): void {
    this.table.drop(this.find(kind, id));
  }

  /** How many handles of each kind the caller holds. A kind with none is left out. */
  count(): Partial<Record<HandleKind, number>> {
    const counts: Partial<Record<HandleKind, number>> = {};
    for (const { kind } of this.holder.handles.values()) counts[kind] = (counts[kind] ?? 0) + 1;
    return counts;
  }

  /** Frees them all, for good. */
  close(): void {
    this.table.closeHolder(this.holder);
  }

  private find<Kind extends HandleKind>(kind: Kind, id: number): Handle<Kind> {
    const handle = this.table.use(id, this.holder);
    if (handle?.kind === kind) return handle as Handle<Kind>;
    const { error, noun } = HANDLE_KINDS[kind];
    throw new LauncherError(
      error,
      handle
        ? `Handle ${id} is for ${HANDLE_KINDS[handle.kind].noun}, not ${noun}.`
        : `There is no ${noun} handle ${id} for this caller: it was dropped, has expired or is another session's.`,
    );
  }
}
