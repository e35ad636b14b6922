import { CHUNK_BYTES } from '../../core/chunk';
import type { Lease } from '../../store/content/leases';
import type { Dependencies } from '../dependencies';
import { newDirectoryId } from './drives';
import { TreeEditor } from './tree';

const STEPS_PER_COMMIT = 500;

/** Adds one node. A step runs again if its transaction is retried. */
type Step = (tree: TreeEditor) => unknown;

/** Fills a new directory over any number of commits. The content is invisible until a last commit links it. */
export class TreeBuilder {
  readonly id: string;
  private readonly lease: Lease;
  private steps: Step[] = [];
  private bytes = 0;

  constructor(private readonly dependencies: Dependencies) {
    this.id = newDirectoryId(dependencies);
    this.lease = dependencies.leases.create(() => [{ kind: 'tree', id: this.id }]);
  }

  /** Queues a step. One with a full chunk of content is committed at once, while its upload still holds the blob. */
  async add(step: Step, contentBytes = 0): Promise<void> {
    this.bytes += contentBytes;
    if (this.steps.push(step) >= STEPS_PER_COMMIT || this.bytes >= CHUNK_BYTES) await this.commitSteps();
  }

  /** Call this in the transaction that links the directory. A small tree is written entirely in that transaction. */
  async finish(tree: TreeEditor): Promise<void> {
    if (this.lease.isBegun()) await this.commitSteps();
    await this.runSteps(tree);
    await this.lease.handOver(tree.transaction);
  }

  /** Always call this at the end. Anything that was built but never linked becomes garbage. */
  release(): Promise<void> {
    return this.lease.release();
  }

  private async commitSteps(): Promise<void> {
    await this.lease.commit((transaction) => this.runSteps(new TreeEditor(transaction, this.dependencies.clock())));
    this.steps = [];
    this.bytes = 0;
  }

  private async runSteps(tree: TreeEditor): Promise<void> {
    for (const step of this.steps) await step(tree);
  }
}
