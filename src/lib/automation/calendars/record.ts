/** The kind of the record that holds a calendar's settings. It stands alone, so that looking for one loads nothing else. */
export const CALENDAR_RECORD = 'calendar';
