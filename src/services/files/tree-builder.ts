import { CHUNK_BYTES } from '../../core/chunk';
import type { Lease } from '../../store/content/leases';
import type { Dependencies } from '../dependencies';
import { newDirectoryId } from './drives';
import { TreeEditor } from './tree';

const STEPS_PER_COMMIT = 500;

/** Adds one node. It runs again if its commit is tried again. */
type Step = (tree: TreeEditor) => unknown;

/** Builds the inside of a new directory, of any size, where no one sees it until one small commit adds the directory. */
export class TreeBuilder {
  /** The id of that directory. */
  readonly id: string;
  private readonly lease: Lease;
  private steps: Step[] = [];
  private bytes = 0;

  constructor(private readonly dependencies: Dependencies) {
    this.id = newDirectoryId(dependencies);
    this.lease = dependencies.leases.create(() => [{ kind: 'tree', id: this.id }]);
  }

  /** A step with a whole chunk of content is committed at once, while its upload still holds that content. */
  async add(step: Step, contentBytes = 0): Promise<void> {
    this.bytes += contentBytes;
    if (this.steps.push(step) >= STEPS_PER_COMMIT || this.bytes >= CHUNK_BYTES) await this.commitSteps();
  }

  /** Joins the transaction that adds the directory. A small tree is written by that alone. */
  async finish(tree: TreeEditor): Promise<void> {
    if (this.lease.isBegun()) await this.commitSteps();
    await this.runSteps(tree);
    await this.lease.handOver(tree.transaction);
  }

  /** Must be called in the end. What was built and not added to a tree becomes garbage. */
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
