/** A simulated stick's network as the NVM image of a real one, and back. */
import type { NVMJSON, NVMJSONNodeWithInfo } from '@zwave-js/nvmedit';
import { hexId } from '../../codec/bytes';
import type { Speed } from '../radio/propagation';
import { isLongRange } from '../radio/radio';
import type { Route } from '../radio/routes';
import { ROUTING_END_NODE } from '../device/device';
import { CONTROLLER_NODE, type NodeRecord } from './memory';
import { libraryOf, sdkFrom } from './models';
import type { Stick } from './stick';

/** What classic and Long Range nodes have in common. */
type NodeEntry = NonNullable<NVMJSON['lrNodes']>[number];

const Role = { secondary: 0x01, otherNetwork: 0x02, sisPresent: 0x04, realPrimary: 0x08, suc: 0x10 } as const;
/** By speed code, which starts at 1. */
const SPEEDS: Speed[] = [9.6, 40, 100];
const NO_SUC_ENTRY = 0xff;
const FLASH_BYTES_500 = 32 * 1024;

export const FILE_SYSTEMS = {
  700: { sharedFileSystem: false, pageSize: 2048, writeSize: 1, memoryMapped: true, deviceFamily: 46 },
  800: { sharedFileSystem: true, pageSize: 8192, writeSize: 0, memoryMapped: true, deviceFamily: 57 },
};

function toNode(record: NodeRecord): NodeEntry {
  const rates = [
    record.speed9k6 && 9600,
    record.speed40k && 40_000,
    (record.speed100k || record.speedLongRange) && 100_000,
  ] as const;
  return {
    isListening: record.listening,
    isFrequentListening: record.sensor1000ms ? '1000ms' : record.sensor250ms && '250ms',
    isRouting: record.routing,
    supportedDataRates: rates.filter((rate) => rate !== false),
    protocolVersion: record.protocolVersion,
    optionalFunctionality: record.optionalFunctionality,
    nodeType: record.controller ? 0 : 1,
    supportsSecurity: record.security,
    supportsBeaming: record.beaming,
    genericDeviceClass: record.genericClass,
    specificDeviceClass: record.specificClass,
  };
}

function toRecord(id: number, node: NodeEntry): NodeRecord {
  const controller = node.nodeType === 0;
  const fast = node.supportedDataRates.includes(100_000);
  return {
    listening: node.isListening,
    routing: node.isRouting,
    speed9k6: node.supportedDataRates.includes(9600),
    speed40k: node.supportedDataRates.includes(40_000),
    speed100k: fast && !isLongRange(id),
    speedLongRange: isLongRange(id),
    protocolVersion: node.protocolVersion,
    optionalFunctionality: node.optionalFunctionality,
    sensor1000ms: node.isFrequentListening === '1000ms',
    sensor250ms: node.isFrequentListening === '250ms',
    beaming: node.supportsBeaming,
    routingEndNode: !controller,
    specificDevice: true,
    controller,
    security: node.supportsSecurity,
    basicClass: controller ? CONTROLLER_NODE.basicClass : ROUTING_END_NODE,
    genericClass: node.genericDeviceClass,
    specificClass: node.specificDeviceClass ?? 0,
  };
}

function toClassicNode({ id: ownId, house: { mesh } }: Stick, id: number, record: NodeRecord): NVMJSONNodeWithInfo {
  const priority = mesh.priority.get(ownId, id);
  const route = priority ?? mesh.lastWorking.get(ownId, id);
  return {
    ...toNode(record),
    specificDeviceClass: record.specificClass ?? null,
    isVirtual: false,
    neighbors: mesh.neighbours.of(id),
    sucUpdateIndex: NO_SUC_ENTRY,
    appRouteLock: priority !== undefined,
    routeSlaveSUC: false,
    sucPendingUpdate: false,
    pendingDiscovery: false,
    lwr: route && { beaming: false, protocolRate: SPEEDS.indexOf(route.speed) + 1, repeaterNodeIDs: route.repeaters },
  };
}

function describe(stick: Stick): NVMJSON {
  const { id, memory, model } = stick;
  const records = [[id, CONTROLLER_NODE] as const, ...memory.nodes];
  const [classic, longRange] = [
    records.filter(([each]) => !isLongRange(each)),
    records.filter(([each]) => isLongRange(each)),
  ];
  const highest = (of: typeof records): number => Math.max(0, ...of.map(([each]) => each));
  const origin = memory.secondary ? Role.secondary | Role.otherNetwork : Role.realPrimary;
  return {
    format: 0,
    nodes: Object.fromEntries(classic.map(([each, record]) => [each, toClassicNode(stick, each, record)])),
    lrNodes: Object.fromEntries(longRange.map(([each, record]) => [each, toNode(record)])),
    controller: {
      protocolVersion: model.sdk,
      applicationVersion: model.series === 500 ? (model.firmware ?? '1.0') : model.sdk,
      homeId: hexId(memory.homeId, 8),
      nodeId: id,
      lastNodeId: highest(classic),
      maxNodeId: highest(classic),
      reservedId: 0,
      lastNodeIdLR: highest(longRange),
      maxNodeIdLR: highest(longRange),
      reservedIdLR: 0,
      primaryLongRangeChannelId: memory.longRangeChannel,
      dcdcConfig: 0xff,
      staticControllerNodeId: memory.sucNodeId,
      controllerConfiguration:
        origin | (memory.sucNodeId ? Role.sisPresent : 0) | (memory.sucNodeId === id ? Role.suc : 0),
      sucLastIndex: NO_SUC_ENTRY,
      sucUpdateEntries: [],
      systemState: 0,
      isListening: true,
      optionalFunctionality: false,
      genericDeviceClass: CONTROLLER_NODE.genericClass,
      specificDeviceClass: CONTROLLER_NODE.specificClass ?? 0,
      commandClasses: { includedInsecurely: [], includedSecurelyInsecureCCs: [], includedSecurelySecureCCs: [] },
      rfConfig: {
        rfRegion: memory.region,
        txPower: memory.power,
        measured0dBm: memory.calibration,
        maxTXPower: memory.longRangePower,
        enablePTI: 0,
        nodeIdType: memory.nodeIdBits ? memory.nodeIdBits / 8 : null,
      },
    },
  };
}

/** No open tool knows the layout of SDKs before 6.61, so theirs is played by text that none can read either. */
const hasKnownLayout = ({ model }: Stick): boolean => sdkFrom(model, '6.61');

function onChip(content: Uint8Array): Uint8Array {
  const chip = new Uint8Array(Math.max(FLASH_BYTES_500, 2 ** Math.ceil(Math.log2(content.length + 1)))).fill(0xff);
  chip.set(content);
  return chip;
}

async function contentOf(stick: Stick, image: Uint8Array<ArrayBuffer>): Promise<NVMJSON> {
  if (!hasKnownLayout(stick)) return JSON.parse(new TextDecoder().decode(image.subarray(0, image.indexOf(0xff))));
  const { json500To700, nvm500ToJSON, nvmToJSON } = await import('@zwave-js/nvmedit');
  return stick.model.series === 500 ? json500To700(await nvm500ToJSON(image), true) : nvmToJSON(image);
}

export async function imageOf(stick: Stick): Promise<Uint8Array> {
  const json = describe(stick);
  if (!hasKnownLayout(stick)) return onChip(new TextEncoder().encode(JSON.stringify(json)));
  const { json700To500, jsonToNVM, jsonToNVM500 } = await import('@zwave-js/nvmedit');
  const { series, sdk, manufacturerId, productType, productId } = stick.model;
  if (series !== 500) return Uint8Array.from(await jsonToNVM({ ...json, meta: FILE_SYSTEMS[series] }, sdk));

  const meta = {
    library: 'static',
    manufacturerID: manufacturerId,
    firmwareID: 0,
    productType,
    productID: productId,
  } as const;
  const protocol = libraryOf(stick.model).replace('Z-Wave ', '');
  return onChip(await jsonToNVM500({ ...json700To500(json), meta }, protocol));
}

/** Leaves the stick with no nodes and no routes. The devices keep what they know. */
export function forgetNetwork({ id, memory, failed, house: { mesh } }: Stick): void {
  for (const known of [id, ...memory.nodes.keys()]) {
    mesh.neighbours.forget(known);
    for (const table of [mesh.priority, mesh.lastWorking]) table.set(id, known, undefined);
  }
  memory.nodes.clear();
  failed.clear();
}

/** Makes the image's network the stick's. Rejects an image that is not of the stick's own series. */
export async function adoptImage(stick: Stick, written: Uint8Array): Promise<void> {
  const { memory, house } = stick;
  const { controller, nodes, lrNodes = {} } = await contentOf(stick, Uint8Array.from(written));

  forgetNetwork(stick);
  memory.homeId = Number(controller.homeId);
  memory.ownNodeId = controller.nodeId || 1;
  memory.sucNodeId = controller.staticControllerNodeId;
  memory.secondary = (controller.controllerConfiguration & Role.otherNetwork) !== 0;
  if (controller.rfConfig) {
    const { rfRegion: region, txPower: power, measured0dBm: calibration, maxTXPower } = controller.rfConfig;
    Object.assign(memory, { region, power, calibration, longRangePower: maxTXPower ?? memory.longRangePower });
    if (memory.nodeIdBits) memory.nodeIdBits = controller.rfConfig.nodeIdType === 2 ? 16 : 8;
  }
  for (const [key, node] of Object.entries({ ...nodes, ...lrNodes })) {
    const id = Number(key);
    if (!('isListening' in node)) continue;
    if (id !== stick.id) memory.nodes.set(id, toRecord(id, node));
    if (!('neighbors' in node)) continue;
    house.mesh.neighbours.set(id, node.neighbors);
    const route: Route | undefined = node.lwr
      ? { repeaters: node.lwr.repeaterNodeIDs ?? [], speed: SPEEDS[node.lwr.protocolRate - 1] ?? 9.6 }
      : undefined;
    house.mesh[node.appRouteLock ? 'priority' : 'lastWorking'].set(stick.id, id, route);
  }
}
