/** Runs the tasks of one key in turn, and those of different keys side by side. An idle key costs nothing. */
export class KeyedQueue<Key> {
  /** A key is present while one of its tasks runs. Its value wakes those that wait. */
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
