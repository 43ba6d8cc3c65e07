/** The areas that connecting a stick and listing its devices doesn't need. What one does unasked is in watchers/. */
import { onDemand } from './on-demand';

export const networksApi = onDemand(
  async () => (await import('./networks')).networksApi,
  ['openNetwork', 'forgetNetwork', 'renameNetwork', 'setSettings'],
);

export const nodesApi = onDemand(
  async () => (await import('./nodes')).nodesApi,
  [
    'node',
    'definition',
    'rename',
    'showAs',
    'setValue',
    'actions',
    'invoke',
    'refresh',
    'ping',
    'reinterview',
    'setOnScreen',
    'setWakeUp',
    'cancelQueued',
    'stopWaiting',
    'setPolling',
    'setReadBackDelay',
    'sendRaw',
    'commandClasses',
    'events',
    'history',
  ],
);

export const parametersApi = onDemand(
  async () => (await import('./parameters')).parametersApi,
  [
    'setParameter',
    'readParameter',
    'readParameters',
    'copyParameters',
    'parameterTemplates',
    'saveParameterTemplate',
    'deleteParameterTemplate',
  ],
);

export const associationsApi = onDemand(
  async () => (await import('./associations')).associationsApi,
  ['addAssociation', 'removeAssociation', 'readAssociations', 'repairLifelines'],
);

export const definitionsApi = onDemand(
  async () => (await import('./definitions')).definitionsApi,
  ['databaseInfo', 'searchDefinitions', 'databaseEntry', 'overrideDefinition', 'removeDefinitions', 'borrowDefinition'],
);

export const inclusionApi = onDemand(
  async () => (await import('./inclusion')).inclusionApi,
  [
    'startInclusion',
    'submitPin',
    'grantClasses',
    'startExclusion',
    'cancelInclusion',
    'inclusionStatus',
    'checkFailed',
    'removeFailed',
    'replaceFailed',
    'joinNetwork',
    'leaveNetwork',
    'requestNetworkUpdate',
    'readDeviceCode',
    'smartStartList',
    'provision',
    'updateProvisioned',
    'unprovision',
    'replaceBySmartStart',
  ],
);

export const keysApi = onDemand(
  async () => (await import('./keys')).keysApi,
  ['keyStatus', 'setKeys', 'removeKey', 'restoreKey', 'revealKeys', 'exportKeys', 'generateKeys'],
);

export const healApi = onDemand(
  async () => (await import('./heal')).healApi,
  ['heal', 'readNeighbours', 'readRoutes', 'route', 'setPriorityRoute', 'setPriorityReturnRoute'],
);

export const instrumentsApi = onDemand(
  async () => (await import('./instruments')).instrumentsApi,
  ['healthTest', 'walkTest', 'noise', 'resetStatistics'],
);

export const mapApi = onDemand(
  async () => (await import('./map')).mapApi,
  ['floorPlan', 'setFloorPlan', 'places', 'placeNode'],
);

export const journalApi = onDemand(async () => (await import('./journal')).journalApi, ['journal', 'undo']);

export const checkUpApi = onDemand(
  async () => (await import('./check-up')).checkUpApi,
  ['checkUp', 'checkUps', 'storedCheckUp', 'deleteCheckUp', 'checkUpReport'],
);

export const visitApi = onDemand(
  async () => (await import('./visit')).visitApi,
  ['visit', 'keepChanges', 'hubFile', 'handBack'],
);

export const controllerApi = onDemand(
  async () => (await import('./controller')).controllerApi,
  ['stickSettings', 'setStickSetting', 'softReset', 'factoryReset'],
);

export const backupsApi = onDemand(
  async () => (await import('./backups')).backupsApi,
  [
    'backup',
    'backups',
    'backupFile',
    'deleteBackup',
    'backupAdvised',
    'declineBackup',
    'inspectBackup',
    'restore',
    'resolveRestore',
  ],
);

export const firmwareApi = onDemand(
  async () => (await import('./firmware')).firmwareApi,
  ['inspectFirmware', 'firmwareTargets', 'updateFirmware', 'updateStickFirmware', 'leaveBootloader'],
);

export const filesApi = onDemand(
  async () => (await import('./files')).filesApi,
  [
    'importFile',
    'previewImport',
    'applyImport',
    'waitingImports',
    'discardWaiting',
    'exportNetwork',
    'exportFile',
    'generateOpenhab',
    'openhabOptions',
    'setOpenhabOptions',
    'logReport',
    'logRows',
    'logExchange',
    'logPosition',
    'decryptLog',
    'closeLog',
  ],
);

export const homeApi = onDemand(
  async () => (await import('./home')).homeApi,
  [
    'devices',
    'set',
    'nameItem',
    'rename',
    'showAs',
    'setValue',
    'invoke',
    'itemsOf',
    'allowAutomation',
    'history',
    'events',
    'journal',
    'undo',
  ],
);

export const systemsApi = onDemand(
  async () => (await import('./systems')).systemsApi,
  [
    'addSystem',
    'systems',
    'changeSystem',
    'pauseSystem',
    'removeSystem',
    'systemTask',
    'systemTraffic',
    'systemFindings',
    'openhabFiles',
    'serialPorts',
    'setAutomation',
  ],
);

export const groupsApi = onDemand(
  async () => (await import('./groups')).groupsApi,
  ['setGroup', 'refreshGroup', 'pingGroup'],
);

export const rulesApi = onDemand(
  async () => (await import('./rules')).rulesApi,
  [
    'saveRules',
    'rules',
    'removeRules',
    'enableRules',
    'enableRule',
    'runRule',
    'ruleRuns',
    'tryRules',
    'exportRules',
    'importRules',
    'endTimedCommand',
    'forgetTimedCommand',
    'setPlace',
    'setDaysOff',
  ],
);

export const calendarsApi = onDemand(
  async () => (await import('./calendars')).calendarsApi,
  [
    'addCalendar',
    'calendarEvents',
    'calendars',
    'changeCalendar',
    'refreshCalendar',
    'removeCalendar',
    'agenda',
    'exportCalendars',
    'importCalendars',
  ],
);

export const scenesApi = onDemand(
  async () => (await import('./scenes')).scenesApi,
  ['scenes', 'captureScene', 'saveScene', 'recallScene', 'removeScene', 'exportScenes', 'importScenes'],
);

export const znifferApi = onDemand(
  async () => (await import('./zniffer')).znifferApi,
  [
    'connectZniffer',
    'disconnectZniffer',
    'tuneZniffer',
    'startCapture',
    'pauseCapture',
    'captureReport',
    'captureRows',
    'exportCapture',
    'closeCapture',
  ],
);
