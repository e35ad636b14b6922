/* Runs one account's wallet for the page, and keeps it up to date while it is in view. */

import { Attempts } from './attempts.js';
import { clearOutage, fetchShowingApproval, showOutage, showProblem } from './banners.js';
import { randomId } from './bytes.js';
import { Declined } from './errors.js';
import { showPayments } from './view.js';
import { Wallet } from './wallet.js';
import { repeatQuestion } from './wording.js';

const RETRY_MS = 2000;

/** After a denial the wallet waits for the user, because a retry would ask for approval again. */
const isDenial = (error) => error.status === 401;

export class LiveWallet {
  #wallet;
  #attempts = new Attempts();
  #draw;
  #follow;
  #retry;

  constructor(account) {
    this.account = account;
    this.#wallet = new Wallet({ account, fetch: fetchShowingApproval(account) });
  }

  /** Gives each statement to `draw`, until `close`. */
  open(draw) {
    this.#draw = draw;
    showPayments(this.#attempts.latest);
    return this.refresh();
  }

  close() {
    this.#draw = undefined;
    clearTimeout(this.#retry);
    this.unfollow();
  }

  /** The next statement starts the following again, unless the tab is hidden. */
  unfollow() {
    this.#follow?.([]);
  }

  async refresh() {
    clearTimeout(this.#retry);
    try {
      this.#show(await this.#wallet.refresh());
    } catch (error) {
      this.#interrupt(error);
    }
  }

  /** Runs an operation that the user asked for. */
  async run(operation) {
    try {
      this.#show(await operation(this.#wallet));
    } catch (error) {
      if (isDenial(error) || error.status === 0) return this.#interrupt(error);
      showProblem(`${this.account}: ${error.message}`);
      // It may have failed half way. Finishing it now shows the user whether there is anything to do again.
      await this.refresh();
    }
  }

  async pay(payee, wantsReceipt) {
    const id = randomId();
    const confirmRepeat = (earlier) => confirm(repeatQuestion(this.account, earlier));
    this.#attempts.start(id, payee.trim().toLowerCase());
    showPayments(this.#attempts.latest);
    try {
      const statement = await this.#wallet.pay(payee, { id, wantsReceipt, confirmRepeat });
      this.#attempts.end(id);
      this.#show(statement);
    } catch (error) {
      this.#attempts.end(id, error);
      // After any other error the payment may yet go through.
      if (error instanceof Declined) showProblem(`${this.account}: ${error.message}`);
      if (isDenial(error)) this.#interrupt(error);
      else await this.refresh();
    }
  }

  #show(statement) {
    this.#attempts.settle(statement);
    if (!this.#draw) return;
    clearOutage();
    this.#draw(statement);
    showPayments(this.#attempts.latest);
    this.#follow ??= this.#wallet.follower(
      () => this.refresh(),
      (error) => this.#interrupt(error),
    );
    this.#follow(document.hidden ? [] : statement.watched);
  }

  #interrupt(error) {
    if (!this.#draw) return;
    showOutage(error);
    clearTimeout(this.#retry);
    if (isDenial(error)) this.unfollow();
    else this.#retry = setTimeout(() => this.refresh(), RETRY_MS);
  }
}
