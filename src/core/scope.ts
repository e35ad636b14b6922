/** Frees a resource. It never fails. */
export type Release = () => Promise<void>;

/** The lifetime of some work, such as one request. Closing the scope releases the resources that the work acquired. */
export class Scope {
  private readonly releases: Release[] = [];

  static async run<T>(work: (scope: Scope) => Promise<T>): Promise<T> {
    const scope = new Scope();
    try {
      return await work(scope);
    } finally {
      if (!scope.isEmpty) await scope.close();
    }
  }

  get isEmpty(): boolean {
    return this.releases.length === 0;
  }

  defer(release: Release): void {
    this.releases.push(release);
  }

  async close(): Promise<void> {
    for (const release of this.releases.splice(0)) await release();
  }
}
