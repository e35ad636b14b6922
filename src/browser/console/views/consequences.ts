/** What the console says before each action that cannot be undone, in its own view and in the reference alike. */
export const CONSEQUENCES = {
  reset:
    'Every record, file, account, session and fault goes, and the journal. A seed, if the launcher has one, takes their place. This cannot be undone.',
  loadSnapshot: 'It replaces all that is stored.',
  removeRecord: 'It goes whoever owns it, as if it had never been made. This cannot be undone.',
  deleteContent: 'The app is held to the same rules as if it had sent the request itself.',
  deleteFile: 'This cannot be undone.',
};
