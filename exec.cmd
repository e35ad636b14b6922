@rem The scripts in package.json start with `exec`, so that npm's signals reach the launcher. cmd has no such word.
@%*
