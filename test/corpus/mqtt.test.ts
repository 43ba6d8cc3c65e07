/** The discovery payloads of openHAB's tests (EPL-2.0, the openHAB contributors). */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAnnouncement } from '../../src/lib/bindings/mqtt/discovery';

const read = (name) =>
  readAnnouncement(
    'switch/x',
    readFileSync(join(process.env.CORPUS_DIR, 'systems/mqtt', `openhab-config${name}.json`), 'utf8'),
  );

test.each([
  ['A', { value_template: 'B', unique_id: 'C', availability_topic: 'D/E', payload_not_available: 'G' }],
  ['B', { state_topic: 'O/D/', command_topic: 'P~Q' }],
  ['Fan', { oscillation_command_topic: 'bedroom_fan/oscillation/set', payload_on: 'true' }],
])('the short keys and ~ of %s', (name, fields) => expect(read(name).components[0].fields).toMatchObject(fields));

test.each([
  ['A', ['H', 'I1,I2']],
  ['DeviceList', ['A', 'B', 'C']],
  ['DeviceSingleString', ['A']],
])('the identifiers of %s', (name, identifiers) => expect(read(name).identifiers).toEqual(identifiers));
