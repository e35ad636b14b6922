import type { RecordId } from '../core/data-id';
import { LauncherError } from '../core/errors';
import type { Handle, HandleTable, HandleOwner } from './handle-table';
import { HANDLE_KINDS, type HandleKind, type HandleValues } from './kinds';

/** The handles that one caller can reach. */
export class Handles {
  constructor(
    private readonly table: HandleTable,
    private readonly owner: HandleOwner,
  ) {}

  add<Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): number {
    return this.table.add(this.owner, kind, value, false);
  }

  /** Adds a handle whose id will be returned in a `Handle-Id` header. */
  addForHeader<Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): number {
    return this.table.add(this.owner, kind, value, true);
  }

  get<Kind extends HandleKind>(kind: Kind, id: number): HandleValues[Kind] {
    return this.find(kind, id).value;
  }

  /** Returns the id of the record that a handle refers to, if the handle holds a draft or a record's data id. */
  recordOf(id: number): RecordId | undefined {
    const value = this.table.use(id, this.owner)?.value;
    if (value && 'record' in value) return value.record;
    return value && 'name' in value && value.kind !== 'immutable' ? value : undefined;
  }

  cameInHeader(kind: HandleKind, id: number): boolean {
    return this.find(kind, id).cameInHeader;
  }

  /** Sets a handle's value to the result of `change`. Changes run one at a time, and one that throws has no effect. */
  update<Kind extends HandleKind>(
    kind: Kind,
    id: number,
    change: (value: HandleValues[Kind]) => HandleValues[Kind] | Promise<HandleValues[Kind]>,
  ): Promise<HandleValues[Kind]> {
    return this.table.editQueue.run(id, async () => {
      const handle = this.find(kind, id);
      const value = await change(handle.value);
      this.table.replace(handle, value);
      return value;
    });
  }

  drop(kind: HandleKind, id: number): void {
    this.table.drop(this.find(kind, id));
  }

  /** Counts the caller's handles by kind. Kinds with no handles are left out. */
  count(): Partial<Record<HandleKind, number>> {
    const counts: Partial<Record<HandleKind, number>> = {};
    for (const { kind } of this.owner.handles.values()) counts[kind] = (counts[kind] ?? 0) + 1;
    return counts;
  }

  /** Frees all the caller's handles. Any that it adds later are discarded. */
  close(): void {
    this.table.removeOwner(this.owner);
  }

  private find<Kind extends HandleKind>(kind: Kind, id: number): Handle<Kind> {
    const handle = this.table.use(id, this.owner);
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
