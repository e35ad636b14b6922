import { clockOperations } from './clock';
import { faultOperations } from './faults';
import { fileOperations } from './files';
import { journalOperations } from './journal';
import type { Operation } from './operation';
import { recordWriteOperations } from './record-writes';
import { recordOperations } from './records';
import { sessionOperations } from './sessions';
import { siteOperations } from './sites';
import { storeOperations } from './store';

/** Every admin operation, by the name of its method. */
export const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...storeOperations,
  ...recordOperations,
  ...recordWriteOperations,
  ...fileOperations,
  ...siteOperations,
  ...sessionOperations,
  ...journalOperations,
  ...faultOperations,
  ...clockOperations,
};
