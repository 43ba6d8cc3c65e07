export const MOST_EVENTS_PER_NODE = 200;
export const MOST_JOURNAL_ENTRIES = 10_000;
/** Those of rules, calendars and MQTT are counted apart, so that they never push out a person's. */
export const MOST_AUTOMATIC_ENTRIES = 5000;
