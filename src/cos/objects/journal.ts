import { type CosArray, CosDict, isContainer, release } from "./containers";
import { CosObjBase, type CosRef, type Direct, type Slot } from "./cos-object";
import { CosStream, type StoredData } from "./cos-stream";

type Container = CosArray | CosDict;

/** An indirect object as it was at one time. Undoing fills the same containers again, so views of them stay right. */
interface Snapshot {
  readonly value: Direct | undefined;
  readonly data: Uint8Array | StoredData | undefined;
  readonly contents: readonly (readonly [Container, Slot[] | Map<string, Slot>, Set<unknown> | undefined])[];
}

/** @internal What one transaction has changed. An object that it added, or replaced unread, has no snapshot. */
export type Changes = Map<CosRef, { readonly before: Snapshot | undefined; readonly wasChanged: boolean }>;

function containersIn(value: Direct | undefined): Container[] {
  const top = value instanceof CosStream ? value.dict : value;
  const found = isContainer(top) ? [top] : [];
  for (const container of found) for (const slot of container.slots.values()) if (isContainer(slot)) found.push(slot);
  return found;
}

function snapshotOf({ value }: CosRef): Snapshot {
  return {
    value,
    data: value instanceof CosStream ? value.data : undefined,
    contents: containersIn(value).map((container) => [
      container,
      container instanceof CosDict ? new Map(container.slots) : container.slots.slice(),
      container.weakKeys && new Set<unknown>(container.weakKeys),
    ]),
  };
}

function markStale(container: Container): void {
  if (container.dependent) container.dependent.isStale = true;
}

function detach({ value }: CosRef, before: Snapshot | undefined): void {
  if (value instanceof CosObjBase) value.owner = undefined;
  if (isContainer(value)) for (const container of containersIn(value)) markStale(container);
  for (const [container] of before?.contents ?? []) for (const slot of container.slots.values()) release(slot);
}

function refill(ref: CosRef, before: Snapshot | undefined): void {
  const value = before?.value;
  ref.value = value;
  if (value instanceof CosObjBase) value.owner = ref;
  if (value instanceof CosStream && before?.data) value.restoreData(before.data);
  for (const [container, slots, weakKeys] of before?.contents ?? []) {
    Object.assign(container, {
      slots: slots instanceof Map ? new Map(slots) : slots.slice(),
      weakKeys: weakKeys && new Set(weakKeys),
    });
    markStale(container.adoptChildren());
  }
}

/**
 * @internal Lets edits be undone. An edit is announced only once it is made, so the journal keeps a snapshot of each
 * object that has been read, and renews it when a transaction begins after an edit. A document gets a journal with its
 * first transaction; each later one costs only what was read or changed in between.
 */
export class Journal {
  private readonly snapshots = new Map<CosRef, Snapshot>();
  private readonly outdated: Set<CosRef>;
  private readonly open: Changes[] = [];

  constructor(objects: Iterable<CosRef>) {
    this.outdated = new Set(objects);
  }

  noteLoaded(ref: CosRef): void {
    if (this.open.length > 0) this.snapshots.set(ref, snapshotOf(ref));
    else this.outdated.add(ref);
  }

  /** @param wasChanged Whether the object differed from the opened file before this edit. */
  noteChanged(ref: CosRef, wasChanged: boolean): void {
    this.outdated.add(ref);
    for (const changes of this.open) {
      if (!changes.has(ref)) changes.set(ref, { before: this.snapshots.get(ref), wasChanged });
    }
  }

  begin(): Changes {
    for (const ref of this.outdated) if (ref.value !== undefined) this.snapshots.set(ref, snapshotOf(ref));
    this.outdated.clear();
    const changes: Changes = new Map();
    this.open.push(changes);
    return changes;
  }

  end(): void {
    this.open.pop();
  }

  undo(changes: Changes): void {
    // A container may have moved from one object to another, so all let go before any takes hold.
    for (const [ref, { before }] of changes) detach(ref, before);
    for (const [ref, { before }] of changes) {
      refill(ref, before);
      if (!before) this.snapshots.delete(ref);
    }
  }
}
