import { adminToken, Refusal } from './admin-client';
import { byId, onSubmit, region } from './dom';
import { readOverview } from './overview';
import type { Page } from './panel';
import { approvalsPanel } from './panels/approvals';
import { faultsPanel } from './panels/faults';
import { journalPanel } from './panels/journal';
import { recordsPanel } from './panels/records';
import { connectReference } from './panels/reference';
import { sessionsPanel } from './panels/sessions';
import { sitesPanel } from './panels/sites';
import { connectStore } from './panels/store';
import { welcomePanel } from './panels/welcome';
import { patch } from './patch';
import { startRounds } from './rounds';
import { badge } from './widgets';

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function showProblem(text: string | undefined): void {
  region('problem').hidden = text === undefined;
  patch(region('problem-text'), text);
}

function showSignIn(isNeeded: boolean): void {
  const isNew = isNeeded && region('sign-in').hidden;
  region('sign-in').hidden = !isNeeded;
  region('panels').hidden = region('contents').hidden = isNeeded;
  patch(region('sign-in-problem'), isNeeded && adminToken.get() !== null && 'That is not the admin token.');
  if (isNew) byId('token', HTMLInputElement).focus();
}

const page: Page = {
  refresh: () => prompt(),
  act(action) {
    showProblem(undefined);
    void action()
      .catch((error: unknown) => showProblem(messageOf(error)))
      .finally(page.refresh);
  },
};

// Records come last: they make requests of their own, whose failure must not hold up the rest.
const views = [welcomePanel, approvalsPanel, sessionsPanel, journalPanel, sitesPanel, faultsPanel, recordsPanel].map(
  (panel) => panel(page),
);

const prompt = startRounds(async (isPrompted) => {
  const connection = region('connection');
  try {
    const overview = await readOverview();
    showSignIn(false);
    for (const view of views) await view(overview, isPrompted);
    patch(connection, badge(`Live · ${overview.status.store}`, 'good'));
  } catch (error) {
    const isLocked = error instanceof Refusal && error.status === 401;
    const trouble = error instanceof Refusal ? error.message : 'The launcher does not answer';
    if (isLocked) showSignIn(true);
    patch(connection, isLocked ? badge('Locked') : badge(trouble, 'bad'));
  }
});

connectStore(page);
connectReference(page);
region('dismiss').addEventListener('click', () => showProblem(undefined));
// A browser slows the timers of a tab that is out of sight.
document.addEventListener('visibilitychange', page.refresh);
onSubmit('sign-in', (field) => {
  adminToken.set(field('token')?.trim() ?? '');
  page.refresh();
});
