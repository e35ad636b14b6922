// The path is as a bundle in `dist` sees it. They all share that module, so one that loads late finds the same values.
export { nodeGlobals } from './runners/globals.js';
