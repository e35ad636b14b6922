/** A coin's id, or a public key, as 64 hex digits. An address is a key. */
export type Id = string;

/** A version of a coin, as `/v1/structured-data/:name/record` gives and takes it. Keys are in base64. */
export interface CoinRecord {
  address: string;
  typeTag: number;
  version: number;
  owners: string[];
  previousOwners: string[];
  signatures: { publicKey: string; signature: string }[];
  cipher: string;
  chunked: boolean;
  content: string;
  history: string;
}

/** What a payer tells a receiver, and the key that signed it. */
export interface Notice {
  from: Id;
  coin: Id;
  /** The coin's version once it is transferred. */
  version: number;
  /** The inbox for a countersignature, if the payer wants a receipt. */
  replyTo?: Id;
}

export interface Payment extends Notice {
  state: 'started' | 'announced' | 'signed' | 'paid' | 'failed' | 'cancelled';
  to: Id;
  /** The address or the public name that the payer gave. */
  payee?: string;
  time: number;
  /** Kept from when it is signed until it is saved. */
  transfer?: CoinRecord;
  /** The saved transfer, if the receiver countersigned it. */
  receipt?: CoinRecord;
  /** Why it failed. */
  reason?: string;
}

export interface Address {
  isPublished: boolean;
  isPaid: boolean;
  itemsRead: number;
  /** Notices whose coins are still with their payers. */
  expected: (Notice & { isCountersigned?: boolean })[];
}

/** The content of the encrypted index. */
export interface IndexContent {
  coins: Record<Id, { key: Id; state: 'minting' | 'held' | 'gone' }>;
  addresses: Record<Id, Address>;
  payments: Record<Id, Payment>;
  received: { coin: Id; to: Id; time: number }[];
  publicName?: string;
}

/** The wallet as an operation left it. */
export interface Statement extends Pick<IndexContent, 'received' | 'publicName'> {
  /** The coins that can be spent now. */
  coins: Id[];
  /** The addresses that wait for a payment. */
  requests: Id[];
  payments: (Payment & { id: Id; canCancel: boolean })[];
  /** The coins that this wallet has countersigned for, and that are still with their payers. */
  signedOffers: { coin: Id; to: Id }[];
  /** An empty wallet has none. It changes only if the launcher loses the wallet's data. */
  indexName?: Id;
  /** The records to give to a `follower`. When one of them changes, `refresh`. */
  watched: string[];
}

export interface PayOptions {
  /** The payment's id in a statement, so that the caller can find it after a failure. One id pays at most once. */
  id?: Id;
  coin?: Id;
  wantsReceipt?: boolean;
  /** Is asked if this address or name has a payment that is paid or pending. If it gives `false`, nothing is paid. */
  confirmRepeat?: (earlier: Payment) => boolean;
}

/** One account's play coins. If an operation fails, `refresh` finishes whatever it had recorded. */
export class Wallet {
  /** It passes these options to the client's `connect`. */
  constructor(options: {
    account: string;
    url?: string;
    fetch?: (url: string, init: RequestInit) => Promise<Response>;
    retries?: number;
  });
  /** Gives a function that takes a statement's `watched`, and calls `onChange` whenever one of those changes. */
  follower(onChange: () => Promise<unknown>, onError: (error: Error) => void): (watched: string[]) => void;
  /** Finishes mints and payments, checks each coin against the store, and reads the inboxes. */
  refresh(): Promise<Statement>;
  /** Makes a coin, under a key of its own. */
  mint(): Promise<Statement>;
  /** Makes a fresh address to give to one payer. */
  requestPayment(): Promise<Statement & { address: Id }>;
  /** Pays one coin to an address or a public name. With `wantsReceipt`, it waits for the receiver's `refresh`. */
  pay(payee: string, options?: PayOptions): Promise<Statement>;
  /** Frees the coin of a payment that is not signed yet. */
  cancel(paymentId: Id): Promise<Statement>;
  /** Keeps an unpaid address under a public name. */
  publish(name: string): Promise<Statement>;
  /** Stops publishing addresses. */
  withdrawName(): Promise<Statement>;
}
