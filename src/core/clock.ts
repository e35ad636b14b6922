/** Returns milliseconds since the epoch. The clock is always passed in, so that tests can control it. */
export type Clock = () => number;
