/** The wallet would not do what it was asked. No coin has moved, and nothing is left to finish. */
export class Declined extends Error {}
