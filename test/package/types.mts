import { createLauncher, type Launcher, type SessionInfo } from 'safe-launcher-emulator';
import type { Client } from 'safe-launcher-emulator/client';

const launcher: Launcher = await createLauncher({ approve: 'manual', maxOwners: 8 });
export const sessions: SessionInfo[] = await launcher.sessions();
export const alice: Client = await launcher.connect({ account: 'alice', site: 'board.safenet' });

// @ts-expect-error -- if the types did not resolve, any option would pass
await createLauncher({ approve: 'sometimes' });
