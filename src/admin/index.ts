import { fileOperations } from './files';
import type { Operation } from './operation';
import { recordWriteOperations } from './record-writes';
import { recordOperations } from './records';
import { sessionOperations } from './sessions';
import { siteOperations } from './sites';
import { storeOperations } from './store';
import { testingOperations } from './testing';

/** Every admin operation, by the name of its method. */
export const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...storeOperations,
  ...recordOperations,
  ...recordWriteOperations,
  ...fileOperations,
  ...siteOperations,
  ...sessionOperations,
  ...testingOperations,
};
