import { nodeStates } from '../hubs/node-states';
import { openZWaveCache } from '../hubs/open-zwave';
import { openhabNode } from '../hubs/openhab-node';
import { smartStartList } from '../hubs/smart-start';
import { stickBackup } from '../hubs/stick-backup';
import { zwaveJsCache } from '../hubs/zwave-js-cache';
import { waveportNetwork } from '../network-file/importer';
import { openhabDefinitions } from '../openhab-definitions/importer';
import { openhabSystems } from '../openhab/systems/importer';
import { zwaveJsDevice } from '../zwave-js-device/importer';
import { homeAssistantDevices, homeAssistantEntries, homeAssistantOptions } from './home-assistant';
import type { Importer } from './importer';
import { openhabJsonDb, openhabThings, openhabYaml } from './openhab';
import { spreadsheet } from './spreadsheet';
import { zwaveJsUiNodes, zwaveJsUiSettings } from './zwave-js-ui';

/** The first that recognises a file reads it, so the exact shapes come before the loose ones. Logs are streamed apart. */
export const IMPORTERS: readonly Importer[] = [
  zwaveJsCache,
  nodeStates,
  waveportNetwork,
  openhabNode,
  openZWaveCache,
  openhabDefinitions,
  zwaveJsDevice,
  zwaveJsUiSettings,
  homeAssistantDevices,
  homeAssistantEntries,
  smartStartList,
  openhabJsonDb,
  zwaveJsUiNodes,
  openhabYaml,
  openhabThings,
  openhabSystems,
  stickBackup,
  homeAssistantOptions,
  spreadsheet,
];
