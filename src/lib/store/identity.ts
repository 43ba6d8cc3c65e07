export const DATABASE_NAME = 'waveport';

/** Raise it with each new `version()` in database.ts, whose `upgrade` migrates what users have stored. */
export const SCHEMA_VERSION = 1;
