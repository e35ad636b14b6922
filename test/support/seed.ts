import fc from 'fast-check';

// Every run explores the same cases, unless SEED asks for others.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20161221) });
