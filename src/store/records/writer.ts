import type { App, RecordName } from '../../core/identity';
import type { Transaction } from '../kv/transaction';

/** Adds writes of its own to a transaction that is about to commit. It is given the result of that transaction. */
export type BeforeCommit<Result> = (transaction: Transaction, result: Result) => Promise<void> | undefined;

/** The app that makes a write. `Result` is what the write returns. */
export interface Writer<Result = unknown> extends App {
  /** The name that the app used for the record, if any. */
  readonly naming?: RecordName | undefined;
  readonly beforeCommit?: BeforeCommit<Result> | undefined;
}
