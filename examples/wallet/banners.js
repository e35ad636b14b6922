/* The two messages above the wallet: a problem, and a wait for approval. */

import { byId } from './view.js';
import { errorText } from './wording.js';

/** Automatic approval answers sooner than this, and needs no message. */
const APPROVAL_DELAY_MS = 500;

const awaitingApproval = new Set();
let isOutageShown = false;

/** The message stays until the user's next action, so that they have time to read it. */
export function showProblem(message) {
  byId('problem').textContent = message;
  isOutageShown = false;
}

/** The message stays until a refresh succeeds, or the launcher is back and holds a request for approval. */
export function showOutage(error) {
  const advice =
    error.status === 401 ? 'Reload to ask again.' : 'This page keeps trying, and will show what was saved.';
  showProblem(`${errorText(error)} ${advice}`);
  isOutageShown = true;
}

export function clearOutage() {
  if (isOutageShown) showProblem('');
}

function setWaiting(account, isWaiting) {
  if (isWaiting) awaitingApproval.add(account);
  else awaitingApproval.delete(account);
  const accounts = [...awaitingApproval].join(' and ');
  byId('waiting').textContent = accounts && `Waiting for approval: allow ${accounts} in the launcher's console.`;
}

/** A `fetch` for the client. The client asks for access again after a restart, and only its requests show when. */
export const fetchShowingApproval = (account) => (url, init) => {
  if (!url.endsWith('/auth')) return fetch(url, init);
  const timer = setTimeout(() => {
    clearOutage();
    setWaiting(account, true);
  }, APPROVAL_DELAY_MS);
  return fetch(url, init).finally(() => {
    clearTimeout(timer);
    setWaiting(account, false);
  });
};
