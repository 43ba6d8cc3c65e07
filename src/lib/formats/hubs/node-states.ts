/** Node states, wherever they lie: in Home Assistant's diagnostics, Z-Wave JS UI's dumps, or a server's messages. */
import { isNodeId } from '../../zwave/codec/node-ids';
import { byte, defined, flag, list, number, record, whole, word } from '../../zwave/hub/loose';
import type { HubNetwork } from '../../zwave/hub/model';
import { firmwareOf, readNodeState } from '../../zwave/hub/node-state';
import { onLine } from '../import/contents';
import type { Importer } from '../import/importer';
import type { Source } from '../import/source';
import { parseJson } from '../json-yaml';
import { fromDriverNode, fromPageNode, isDriverNode, isPageNode } from './dump-shapes';
import { addHub } from './hub';

type Loose = Record<string, unknown>;

/** The members within which a state may lie. */
const WRAPPERS = ['data', 'messages', 'result', 'state', 'nodes'];
/** An event and a SmartStart entry have a `nodeId` too, and none of these. */
const OF_A_STATE = ['values', 'endpoints', 'deviceConfig', 'isListening'];

interface Found {
  states: Loose[];
  controller: Loose;
  source?: string;
}

function search(data: unknown, found: Found): void {
  if (Array.isArray(data)) return data.forEach((each) => search(each, found));
  const item = record(data);
  // Waveport's own network file has nodes of a like shape.
  if ('format' in item) return;
  if ('home_assistant' in item) found.source = "Home Assistant's diagnostics";
  if (item.type === 'version') found.controller.homeId = item.homeId;
  Object.assign(found.controller, record(item.controller));

  if (isPageNode(item) || isDriverNode(item)) {
    found.source ??= "Z-Wave JS UI's dump";
    // Its pages also list the broadcast addresses and multicast groups as nodes.
    if (item.virtual !== true) found.states.push(isPageNode(item) ? fromPageNode(item) : fromDriverNode(item));
  } else if ('nodeId' in item && OF_A_STATE.some((name) => name in item)) {
    found.states.push(item);
  } else {
    for (const name of WRAPPERS) if (name in item) search(item[name], found);
  }
}

/** A recording of the server has a message on each line. */
function contentOf(source: Source): unknown {
  if (!/^\s*\{\s*"type"\s*:.*\}\s*\n\s*\{/.test(source.text)) return source.json;
  const answers = source.text.split('\n').filter((line) => /^\s*\{\s*"type"\s*:\s*"(version|result)"/.test(line));
  try {
    return answers.map(parseJson);
  } catch {
    // It is then refused as any broken JSON is, with its line.
    return undefined;
  }
}

const searched = new WeakMap<Source, Found>();

function statesIn(source: Source): Found {
  const found = searched.get(source) ?? { states: [], controller: {} };
  if (!searched.has(source)) search(contentOf(source), found);
  searched.set(source, found);
  return found;
}

function stickOf({ controller, states }: Found): HubNetwork['stick'] {
  const own = number(controller.ownNodeId ?? states.find(({ isControllerNode }) => isControllerNode === true)?.nodeId);
  return defined({
    ownNodeId: own !== undefined && isNodeId(own) ? own : undefined,
    manufacturerId: word(controller.manufacturerId),
    productType: word(controller.productType),
    productId: word(controller.productId),
    firmware: firmwareOf(controller.firmwareVersion),
    sdkVersion: firmwareOf(controller.sdkVersion),
    sucNodeId: word(controller.sucNodeId),
    region: whole(controller.rfRegion, 0xfd),
    primary: flag(controller.isPrimary),
    suc: flag(controller.isSUC),
    sisPresent: flag(controller.isSISPresent),
    longRange: flag(controller.supportsLongRange),
    libraryType: byte(controller.type),
  });
}

export const nodeStates: Importer = {
  kind: 'zwave-js-node-states',
  title: 'Z-Wave JS node states',
  secondHand: true,
  recognises: (source) => statesIn(source).states.length > 0,

  read(source, contents) {
    const found = statesIn(source);
    const nodes: HubNetwork['nodes'] = [];
    for (const state of list(found.states).map(record)) {
      onLine(
        () => source.lineOf('"nodeId"', JSON.stringify(state.nodeId) ?? ''),
        () => nodes.push(readNodeState(state)),
      );
    }
    addHub(contents, source, {
      source: found.source ?? "Z-Wave JS's node state",
      homeId: whole(found.controller.homeId, 0xffffffff) || undefined,
      stick: stickOf(found),
      nodes,
    });
  },
};
