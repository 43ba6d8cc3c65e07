/** What the editor offers of the library. */

/** Each global name, with how it is called, or else what it is. */
export const GLOBALS: Record<string, string> = {
  rule: '(name, { when, onlyIf, notIf, between, onlyEvery, run })',
  changed: '(item, { from, to, above, below, for })',
  updated: '(item, { to })',
  commanded: '(item, { to })',
  happened: '(device, { key, text, data })',
  online: '(device, { for })',
  offline: '(device, { for })',
  start: '()',
  every: "('5min') or ('day', { at })",
  at: '(time or item)',
  cron: "('0 0 8 * * ?')",
  sunrise: '({ offset })',
  sunset: '({ offset })',
  dawn: '({ offset })',
  dusk: '({ offset })',
  after: "('5min', callback, { id })",
  sleep: "('2s')",
  delay: "('10s')",
  onlyEvery: "('2min', callback)",
  group: '(name, members)',
  quantity: "('20 °C')",
  notify: '(text)',
  say: '(text)',
  sound: "('doorbell')",
  log: '(…parts)',
  onLoad: '(callback)',
  onUnload: '(callback)',
  items: 'every value, by name',
  devices: 'every device, by name',
  rooms: 'a group for each room',
  kinds: 'a group for each kind',
  roles: 'a group for each role',
  groups: 'your own groups',
  rules: 'every rule, by name',
  timers: 'running timers, by id',
  time: 'times and dates',
  sun: 'where it stands',
  cache: 'shared, and kept over a reload',
  transform: 'maps, paths and templates',
  scenes: 'recall one',
  mqtt: 'publish a message',
};

const words = (...lines: string[]): string[] => lines.join(' ').split(' ');

/** The members of an item, a group, a device and the global objects. */
export const MEMBERS: Record<string, string[]> = {
  item: words(
    'state known isOn isOff isOpen isClosed is() above() below() between() in() plus() minus() as()',
    'command() ensure() on() off() toggle() open() close() up() down() stop() update()',
    'name label unit role kind room device writable updated meta setMeta()',
    'history() stateAt() maximumSince() minimumSince() averageSince() changedSince()',
  ),
  group: words(
    'members all first length filter() map() forEach() some() every() find() includes() sort() slice()',
    'union() intersection() difference() sum() average() command() ensure() on() off()',
  ),
  device: words('id name room kind online status enabled items actions invoke() enable() disable()'),
  time: words(
    'now() at() plus() is() after() before() between() format()',
    'isWeekend() isWorkday() isHoliday() holiday() nextHoliday() daysUntil() addHolidays()',
  ),
  sun: words('elevation azimuth isUp'),
  timers: words('get() cancel()'),
  cache: words('get() set() has() delete()'),
  transform: words('map() jsonPath() regex() jinja()'),
  log: words('debug() info() warn() error() level'),
  scenes: words('recall() names()'),
  mqtt: words('publish()'),
};
