/** A map that forgets its least recently used entries once they weigh too much. The newest entry always stays. */
export class LruCache<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; bytes: number }>();
  private totalBytes = 0;
  private newest: Key | undefined = undefined;

  constructor(private readonly maxBytes: number) {}

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && key !== this.newest) {
      this.entries.delete(key);
      this.entries.set(key, entry);
      this.newest = key;
    }
    return entry?.value;
  }

  set(key: Key, value: Value, bytes: number): void {
    this.totalBytes += bytes - (this.entries.get(key)?.bytes ?? 0);
    this.entries.delete(key);
    this.entries.set(key, { value, bytes });
    this.newest = key;
    if (this.totalBytes <= this.maxBytes) return;
    // Evicting in batches keeps the walk over a Map's deleted slots from making this quadratic.
    for (const [oldKey, old] of this.entries) {
      if (this.totalBytes <= this.maxBytes * 0.75 || oldKey === key) break;
      this.entries.delete(oldKey);
      this.totalBytes -= old.bytes;
    }
  }

  clear(): void {
    this.entries.clear();
    this.totalBytes = 0;
  }
}
