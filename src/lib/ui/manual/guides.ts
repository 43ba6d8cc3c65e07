/** The guide for each route, or for one of its tabs: a file in docs/, and perhaps a heading in it. */
export const GUIDES: Record<string, string | undefined> = {
  overview: 'field-visit',
  'overview/wake-up': 'field-visit:3-back-up-and-wake-the-sleepers',
  'overview/hand-back': 'field-visit:6-hand-back',
  devices: 'using:devices',
  'devices/parameters': 'configuring',
  'devices/associations': 'configuring:associations',
  'devices/connection': 'mesh',
  'devices/wake-up': 'using:sleeping-devices',
  'devices/firmware': 'stick:device-firmware',
  inclusion: 'adding-devices',
  associations: 'configuring:associations',
  compare: 'configuring:compare-and-copy',
  database: 'reference/device-database',
  'check-up': 'check-up',
  map: 'mesh',
  instruments: 'mesh:instruments',
  heal: 'mesh:heal',
  zniffer: 'zniffer',
  traffic: 'log-viewer:live-traffic',
  log: 'log-viewer:open-a-log',
  connections: 'network',
  controller: 'stick',
  keys: 'keys',
  journal: 'using:journal',
  automation: 'other-systems:automation',
  'automation/rules': 'rules',
  'automation/scenes': 'calendars:scenes',
  'automation/calendars': 'calendars:calendars',
  files: 'hub-files',
  openhab: 'openhab-export',
  settings: 'using:settings',
};

/** The address of the guide for a fragment such as `#/devices/7/parameters`. */
export function guideFor(fragment: string): string | undefined {
  const [, route = '', ...rest] = fragment.split(/[/?]/);
  const guide = rest.map((tab) => GUIDES[`${route}/${tab}`]).find(Boolean) ?? GUIDES[route];
  return guide && `#/manual/${guide}`;
}
