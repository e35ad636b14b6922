import { createLauncher, type Launcher, type SessionInfo } from 'safe-launcher-emulator';

const launcher: Launcher = await createLauncher({ approve: 'manual', maxOwners: 8 });
export const sessions: SessionInfo[] = await launcher.sessions();

// @ts-expect-error -- if the types did not resolve, any option would pass
await createLauncher({ approve: 'sometimes' });
