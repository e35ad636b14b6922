import { createRequire } from 'node:module';
import { expect } from 'vitest';
import { createLauncher } from '../../src';
import { PROJECT_ROOT } from './scratch';

// A project that is meant to test the bundle would pass on `src` too, so it fails here if its alias stops matching.
const shipped = createRequire(__filename)(PROJECT_ROOT) as { createLauncher: unknown };
expect(createLauncher, 'The tests must get the library from dist/index.js').toBe(shipped.createLauncher);
