/** Reports in plain words, for Traffic and as events. */
import type { Happening } from '../../home/model';
import { TABLES } from './commands';
import type { Said } from './reports';

const HARDWARE: Record<number, string> = {
  1: 'SW 1.0',
  2: 'SW 1.1',
  3: 'UP 1.0',
  4: 'UP 2',
  5: 'SW 2',
  6: 'UP-Profi 1 Plus',
  7: 'DI12',
  8: 'HU',
  9: 'SH',
  11: 'UPP',
  12: 'SK',
  14: 'LD',
  15: 'SH-Plus',
  17: 'UPS',
  18: 'UPS24V',
  19: 'GTM',
  20: 'SHS',
  21: 'ESD',
  22: 'EB2',
  23: 'MRS',
  24: 'EB11',
  25: 'UMR',
  26: 'UPU',
  27: 'UMR24V',
  28: 'SHD',
  29: 'SHU',
  30: 'SR6',
  31: 'UMF',
  32: 'WBH',
};

export const productOf = (hardware: number): string => `LCN-${HARDWARE[hardware] ?? `module of type ${hardware}`}`;
export const firmwareText = (firmware: number): string => firmware.toString(16).toUpperCase().padStart(6, '0');

const numbersOn = (states: boolean[]): string => states.flatMap((on, at) => (on ? at + 1 : [])).join(', ') || 'none';

/** `data.trigger` is what openHAB's trigger channel carries. A code lock's code is a PIN, and goes nowhere. */
export function eventsOf(said: Said): Happening[] {
  switch (said.kind) {
    case 'transponder':
    case 'fingerprint':
      return [
        {
          key: said.kind,
          text: `${said.kind === 'transponder' ? 'Transponder' : 'Finger'} ${said.code}`,
          data: { trigger: said.code },
        },
      ];
    case 'code-lock':
      return [{ key: 'code-lock', text: 'A code was entered' }];
    case 'remote': {
      const { code, action, batteryLow } = said;
      const key = `${TABLES[said.table - 1] ?? said.table}${said.key}`;
      const pressed = {
        key: 'remote',
        text: `Remote ${code}: key ${key}, ${action}`,
        data: { remote: code, key, action, trigger: `${code}:${key}:${action.toUpperCase()}` },
      };
      const low = {
        key: 'remote-battery',
        text: `The battery of remote ${code} is low`,
        data: { trigger: code },
        alert: true,
      };
      return batteryLow ? [pressed, low] : [pressed];
    }
    case 'keys':
      return said.actions.flatMap((action, table) =>
        said.keys.flatMap((sent, at) => {
          const key = `${TABLES[table]}${at + 1}`;
          return sent && action !== 'none'
            ? {
                key: 'key',
                text: `Key ${key}, ${action}`,
                data: { key, action, trigger: `${key}:${action.toUpperCase()}` },
              }
            : [];
        }),
      );
    case 'host':
      return [{ key: 'host', text: `Sent ${said.bytes.join(', ')} to the host`, data: { bytes: said.bytes } }];
    case 'scene':
      return [
        {
          key: 'scene',
          text: `Scene ${said.scene} has the outputs at ${said.levels.map((level) => level / 2).join(', ')} %`,
        },
      ];
    default:
      return [];
  }
}

export function reportText(said: Said): string {
  switch (said.kind) {
    case 'ack':
      return said.refusal === undefined ? 'Acknowledged' : `Refused, with code ${said.refusal}`;
    case 'coupler':
      return `Couples segment ${said.segment}`;
    case 'serial':
      return `${productOf(said.hardware)}, firmware ${firmwareText(said.firmware)}`;
    case 'text':
      return `Part ${said.part} of its ${said.which === 'N' ? 'name' : 'comment'}`;
    case 'groups':
      return `In groups ${said.ids.join(', ') || 'none'}`;
    case 'output':
      return `Output ${said.number} is at ${said.percent} %`;
    case 'relays':
    case 'sensors':
      return `${said.kind === 'relays' ? 'Relays' : 'Binary sensors'} on: ${numbersOn(said.states)}`;
    case 'variables':
      return said.values
        .map(({ variable, value }) => `${variable ? `${variable.sort} ${variable.number}` : 'A variable'} is ${value}`)
        .join(', ');
    case 'leds':
      return `LEDs lit: ${numbersOn(said.leds.map(Boolean))}`;
    case 'key-locks':
      return `Keys locked: ${said.tables.map((table, at) => `${TABLES[at]} ${numbersOn(table)}`).join('; ')}`;
    case 'positions':
      return said.motors.map(({ number, percent }) => `Motor ${number} is ${percent} % open`).join(', ');
    default:
      return (
        eventsOf(said)
          .map(({ text }) => text)
          .join('; ') || 'No key'
      );
  }
}
