@rem `npm start` begins with `exec`, so that npm's signals reach the launcher. cmd has no such word.
@%*
