import type { RecordId } from '../../core/data-id';
import type { OnFailure } from '../../core/logger';
import type { Peers } from '../kv/backend';
import { lookUp } from './catalogue';
import { pathOf } from './layout';
import type { StoreReader } from '../kv/transaction';

/** What is seen at a record's place: `undefined` if nothing is there. */
export type Sighting = Awaited<ReturnType<typeof lookUp>>;

interface Post {
  readonly id: RecordId;
  readonly followers: Set<(sighting: Sighting) => void>;
  isBeingRead: boolean;
  /** Whether it may have changed since its last read began. */
  isStale: boolean;
}

const READS_AT_ONCE = 4;

/** Without peers, the patrol is the only way to learn of another launcher's writes, but its reads are local. */
const PATROL = { withPeers: 16, alone: 256 };

/**
 * Keeps an eye on records for those who follow them. Word of a change only prompts a read, one at a time for each
 * record, so no follower is told anything out of order, and a burst of writes costs no memory.
 */
export class Lookout {
  private readonly posts = new Map<string, Post>();
  private readonly due = new Set<Post>();
  private readonly unread = new Set<Post>();
  private round = this.posts.values();
  private readers = 0;

  constructor(
    private readonly reader: StoreReader,
    private readonly peers: Peers | undefined,
    private readonly onFailure: OnFailure,
  ) {}

  /** Tells `follower` how the record stands now, and whenever it may have changed. Gives the function that stops it. */
  follow(id: RecordId, follower: (sighting: Sighting) => void): () => void {
    const path = pathOf(id);
    const post = this.posts.get(path) ?? { id, followers: new Set(), isBeingRead: false, isStale: false };
    this.posts.set(path, post);
    post.followers.add(follower);
    this.peers?.listen(this.hear);
    this.suspect(post);
    return () => {
      post.followers.delete(follower);
      if (post.followers.size === 0) this.posts.delete(path);
    };
  }

  readonly onWrite = (id: RecordId): void => {
    if (this.posts.size === 0 && !this.peers) return;
    const path = pathOf(id);
    this.hear(path);
    this.peers?.announce(path);
  };

  suspectAll(): void {
    for (const post of this.posts.values()) this.suspect(post);
  }

  /** Tries again the reads that failed, and looks at a few records in turn, in case word of a change was lost. */
  patrol(): void {
    const failed = [...this.unread];
    this.unread.clear();
    if (this.posts.size === 0) return;
    this.peers?.listen(this.hear);
    for (const post of failed) this.suspect(post);
    for (let left = Math.min(this.posts.size, this.peers ? PATROL.withPeers : PATROL.alone); left > 0; left--) {
      const post = this.round.next().value ?? (this.round = this.posts.values()).next().value;
      if (post) this.suspect(post);
    }
  }

  private readonly hear = (path: string | undefined): void => {
    if (path === undefined) return this.suspectAll();
    const post = this.posts.get(path);
    if (post) this.suspect(post);
  };

  private suspect(post: Post): void {
    post.isStale = true;
    if (post.isBeingRead) return;
    this.due.add(post);
    if (this.readers < READS_AT_ONCE) void this.readAllDue();
  }

  private async readAllDue(): Promise<void> {
    this.readers += 1;
    for (const post of this.due) {
      this.due.delete(post);
      if (post.followers.size === 0) continue;
      await this.read(post);
      if (post.isStale) this.due.add(post);
    }
    this.readers -= 1;
  }

  private async read(post: Post): Promise<void> {
    // One who comes during the read must not be told how things stood before it came.
    const followers = [...post.followers];
    post.isStale = false;
    post.isBeingRead = true;
    await lookUp(this.reader, post.id).then(
      (sighting) => followers.forEach((tell) => post.followers.has(tell) && tell(sighting)),
      (error: unknown) => {
        this.unread.add(post);
        this.onFailure('Reading a watched record', error);
      },
    );
    post.isBeingRead = false;
  }
}
