import { waveportNetwork } from '../network-file/importer';
import { openhabDefinitions } from '../openhab-definitions/importer';
import { zwaveJsDevice } from '../zwave-js-device/importer';
import { homeAssistantDevices, homeAssistantOptions } from './home-assistant';
import type { Importer } from './importer';
import { openhabJsonDb, openhabThings } from './openhab';
import { spreadsheet } from './spreadsheet';
import { zwaveJsUiNodes, zwaveJsUiSettings } from './zwave-js-ui';

/** The first that recognises a file reads it, so the exact shapes come before the loose ones. Logs are streamed apart. */
export const IMPORTERS: readonly Importer[] = [
  waveportNetwork,
  openhabDefinitions,
  zwaveJsDevice,
  zwaveJsUiSettings,
  homeAssistantDevices,
  openhabJsonDb,
  zwaveJsUiNodes,
  openhabThings,
  homeAssistantOptions,
  spreadsheet,
];
