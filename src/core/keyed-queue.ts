/** Runs tasks with the same key one at a time, and those with different keys concurrently. Idle keys use no memory. */
export class KeyedQueue<Key> {
  /** Has a key while one of its tasks runs. The value holds the callbacks that wake the tasks queued behind it. */
  private readonly waiting = new Map<Key, (() => void)[]>();

  async run<T>(key: Key, task: () => T | Promise<T>): Promise<T> {
    const ahead = this.waiting.get(key);
    if (ahead) await new Promise<void>((wake) => ahead.push(wake));
    else this.waiting.set(key, []);
    try {
      return await task();
    } finally {
      const wakeNext = this.waiting.get(key)?.shift();
      if (wakeNext) wakeNext();
      else this.waiting.delete(key);
    }
  }
}
