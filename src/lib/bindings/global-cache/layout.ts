/** What a box has, read from the box itself, and each connector as a device. */
import { hasCode, WaveportError } from '../../core/errors';
import type { DeviceShape } from '../../home/device-set';
import type { Link } from './link';
import type { NamedCode } from './map-file';
import { requests, type Reply, type Request } from './protocol';
import type { Settings } from './settings';

export interface Connector {
  address: string;
  /** `unused` is an infrared connector that is set up as a sensor input or for LED lighting. */
  type: 'infrared' | 'relay' | 'serial' | 'unused';
  /** An infrared connector's mode, or a serial port's line settings. */
  setting?: string;
}

export interface Layout {
  /** openHAB's thing type, as far as the modules tell it. */
  model: keyof typeof MODELS;
  version?: string;
  connectors: Connector[];
}

/** What a connector's card draws. */
export interface ConnectorDetail {
  type: Connector['type'];
  address: string;
  /** The names of the codes that it can send. */
  codes: string[];
  /** Of a serial port: its last messages, oldest first. */
  terminal?: { direction: 'in' | 'out'; text: string }[];
}

export const MODELS = {
  itachIR: 'iTach IR',
  itachSL: 'iTach serial',
  itachCC: 'iTach relay',
  itachFlex: 'iTach Flex',
  gc100_06: 'GC-100-06',
  gc100_12: 'GC-100-12',
  zmote: 'ZMOTE',
};

export const MODES = ['IR', 'IR_BLASTER'];
const CABLES = { FLEX_INFRARED: 'infrared', FLEX_SERIAL: 'serial', FLEX_RELAY: 'relay' } as const;
const MOST_CONNECTORS = 16;

function typeOf(module: string): Connector['type'] | undefined {
  if (/^IR|BLASTER/.test(module)) return 'infrared';
  return module.startsWith('RELAY') ? 'relay' : module.startsWith('SERIAL') ? 'serial' : undefined;
}

function modelOf(connectors: Connector[], version = ''): Layout['model'] {
  const types = new Set(connectors.map(({ type }) => (type === 'unused' ? 'infrared' : type)));
  if (types.size > 1) return types.has('relay') ? 'gc100_12' : 'gc100_06';
  if (/zmote/i.test(version)) return 'zmote';
  // An iTach's firmware is numbered 710-1001 to 710-1010, and a Flex's 710-2000 or 710-3000.
  if (/^710-[23]/.test(version)) return 'itachFlex';
  return types.has('relay') ? 'itachCC' : types.has('serial') ? 'itachSL' : 'itachIR';
}

/** It only asks. A box that refuses a question still works: new Flex firmware refuses some. */
export async function readLayout(link: Link, { activeCable }: Settings): Promise<Layout> {
  const optional = (request: Request): Promise<Reply[]> =>
    link.ask(request).catch((error: unknown) => {
      if (hasCode(error, 'rejected', 'no-answer')) return [];
      throw error;
    });

  const modules = await link.ask(requests.modules()).catch((error: unknown): Reply[] => {
    if (hasCode(error, 'rejected')) return [];
    if (!hasCode(error, 'no-answer')) throw error;
    throw new WaveportError(
      'no-answer',
      'Something is at that address, but it does not answer as a Global Caché box. Check the port, which is usually 4998. A GC-100 takes one client, so stop any hub that uses it.',
    );
  });
  const connectors = modules.flatMap((reply): Connector[] => {
    const type = reply.kind === 'module' ? typeOf(reply.type) : undefined;
    if (reply.kind !== 'module' || !type) return [];
    // A Flex's cable with three emitters is listed as one connector.
    const length = reply.type.includes('TRIPORT') ? 3 : Math.min(reply.connectors, MOST_CONNECTORS);
    return Array.from({ length }, (_, at) => ({ address: `${reply.module}:${at + 1}`, type }));
  });
  if (connectors.length === 0) connectors.push({ address: '1:1', type: CABLES[activeCable] });

  const answer = (await optional(requests.version())).at(-1);
  // A GC-100 puts the command's name and the module before it.
  const version = answer?.kind === 'other' ? answer.text.replace(/^version,\d+,/, '') : undefined;
  for (const connector of connectors) {
    const ask = { infrared: requests.mode, serial: requests.serial, relay: requests.state, unused: requests.mode };
    const reply = (await optional(ask[connector.type](connector.address))).at(-1);
    if (reply?.kind === 'serial') connector.setting = reply.settings.join(', ');
    if (reply?.kind === 'mode') connector.setting = reply.mode;
    if (reply?.kind === 'mode' && /SENSOR|LED/.test(reply.mode)) connector.type = 'unused';
  }
  return { model: modelOf(connectors, version), version, connectors };
}

export function shapeOf(
  { model, version }: Layout,
  { address, type, setting }: Connector,
  all: NamedCode[],
): DeviceShape | undefined {
  const codes = all.filter(({ kind }) => kind === type).map(({ name }) => name);
  const common = {
    product: `Global Caché ${MODELS[model]}`,
    properties: { Connector: address, ...(setting && { 'Set to': setting }), ...(version && { Firmware: version }) },
  };
  const detail: ConnectorDetail = { type, address, codes };
  const command = { type: 'text', category: 'control', writable: true } as const;
  switch (type) {
    case 'relay':
      return {
        ...common,
        name: `Relay ${address}`,
        kind: 'switch',
        values: [{ id: 'relay', label: 'Relay', role: 'switch', type: 'boolean', category: 'control', writable: true }],
        actions: [
          {
            id: 'pulse',
            label: 'Pulse',
            inputs: [{ id: 'ms', label: 'Length', type: 'number', unit: 'ms', min: 50, max: 60_000, optional: true }],
          },
        ],
      };
    case 'infrared':
      return {
        ...common,
        detail,
        name: `Infrared ${address}`,
        kind: 'other',
        values: [{ ...command, id: 'code', label: 'Code', role: 'infrared' }],
        actions: [
          { id: 'stop', label: 'Stop sending', role: 'stop' },
          {
            id: 'mode',
            label: 'Set the connector',
            inputs: [
              {
                id: 'mode',
                label: 'Plugged in',
                type: 'enum',
                options: ['Emitter', 'Blaster'].map((label, value) => ({ value, label })),
              },
            ],
          },
        ],
      };
    case 'serial':
      return {
        ...common,
        detail,
        name: `Serial port ${address}`,
        kind: 'other',
        values: [
          { ...command, id: 'command', label: 'Command', onCard: true },
          { ...command, id: 'direct', label: 'Direct', onCard: true },
          { id: 'received', label: 'Received', type: 'text', category: 'reading', onCard: true },
        ],
      };
    case 'unused':
      return undefined;
  }
}
