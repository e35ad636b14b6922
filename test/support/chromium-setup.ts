import { afterAll } from 'vitest';
import { closeSharedBrowser } from './chromium';

afterAll(closeSharedBrowser);
