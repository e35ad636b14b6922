/** Milliseconds since the epoch. Time is always passed in, so that tests can move it. */
export type Clock = () => number;
