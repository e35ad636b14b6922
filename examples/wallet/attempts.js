/*
 * A click on Pay is an attempt until a statement lists its payment. An error does not say whether the payment was
 * recorded, so only the statement that follows the error can show that an attempt has failed.
 */

import { isOpen } from './paying.js';
import { failureReason } from './wording.js';

const LATEST_SHOWN = 3;

/** One account's attempts, and the latest statement that they were compared with. */
export class Attempts {
  #attempts = new Map();
  #statement = { payments: [] };

  start(id, payee) {
    this.#attempts.set(id, { state: 'started', payee, time: Date.now(), indexName: this.#statement.indexName });
  }

  /** An attempt with no error is forgotten: either the next statement has its payment, or the user chose not to pay twice. */
  end(id, error) {
    if (error) this.#attempts.get(id).reason = failureReason(error);
    else this.#attempts.delete(id);
  }

  settle(statement) {
    this.#statement = statement;
    for (const { id } of statement.payments) this.#attempts.delete(id);
    for (const attempt of this.#attempts.values()) {
      if (!attempt.reason || !isOpen(attempt)) continue;
      // If the index itself is gone, nothing can show how far the payment had come.
      const isLost = attempt.indexName && attempt.indexName !== statement.indexName;
      attempt.state = isLost ? 'lost' : 'failed';
    }
  }

  /** The latest payments and attempts, and any older ones that are pending. */
  get latest() {
    const newestFirst = [...this.#statement.payments, ...this.#attempts.values()].sort((a, b) => b.time - a.time);
    return newestFirst.filter((payment, position) => position < LATEST_SHOWN || isOpen(payment));
  }
}
