import { bitmask, bits, bytes, flag, id, list, reserved, sized, tail, u8 } from '../codec/fields';
import type { Field } from '../codec/layout';
import { defineClass, type Asker } from './framework/class';
import { supportedClasses } from './shared/class-list';
import { commandsOf, same } from './framework/command';

/** Seven bits after a reserved one. */
const index: Field<number> = {
  read: (reader) => reader.uint(8) & 0x7f,
  write(writer, value) {
    writer.uint(1, 0);
    writer.uint(7, value);
  },
};

const ANY_CLASS = 0xff;

/** The classes of version 1's time that a device can have several of: Basic, switches, sensors, meters, thermostats. */
const INSTANCE_CLASSES = [0x20, 0x25, 0x26, 0x30, 0x31, 0x32, 0x35, 0x40, 0x42, 0x43, 0x44, 0x45, 0x71, 0x9c];

const command = commandsOf(0x60);
const InstanceReport = command(0x05, 'Instance Report', { classId: id(8), instances: index });
const InstanceGet = command(
  0x04,
  'Instance Get',
  { classId: id(8) },
  { answer: InstanceReport, matches: same('classId') },
);
const InstanceEncapsulation = command(0x06, 'Instance Encapsulation', { instance: index, command: bytes() });
const EndPointReport = command(0x08, 'End Point Report', {
  dynamic: flag,
  identical: flag,
  _reserved: reserved(6),
  individualCount: index,
  aggregatedCount: tail(index),
});
const EndPointGet = command(0x07, 'End Point Get', {}, { answer: EndPointReport });
const CapabilityReport = command(0x0a, 'Capability Report', {
  dynamic: flag,
  endpoint: bits(7),
  genericClass: id(8),
  specificClass: id(8),
  classIds: supportedClasses,
});
const CapabilityGet = command(
  0x09,
  'Capability Get',
  { endpoint: index },
  { answer: CapabilityReport, matches: same('endpoint') },
);
const FindReport = command(0x0c, 'End Point Find Report', {
  reportsToFollow: u8,
  genericClass: id(8),
  specificClass: id(8),
  endpoints: list(index),
});
const Find = command(
  0x0b,
  'End Point Find',
  { genericClass: id(8), specificClass: id(8) },
  { answer: FindReport, more: (report) => report.reportsToFollow > 0 },
);
const Encapsulation = command(0x0d, 'Command Encapsulation', {
  source: index,
  bitAddress: flag,
  destination: bits(7),
  command: bytes(),
});
const AggregatedMembersReport = command(0x0f, 'Aggregated Members Report', {
  endpoint: index,
  members: sized(bitmask(1), u8),
});
const AggregatedMembersGet = command(
  0x0e,
  'Aggregated Members Get',
  { endpoint: index },
  { answer: AggregatedMembersReport, matches: same('endpoint') },
);

/** Version 1 counts instances class by class. */
async function findInstances({ ask, apply, endpoint }: Asker): Promise<void> {
  const instances: number[][] = [];
  for (const classId of Object.keys(endpoint.classes).map(Number)) {
    if (!INSTANCE_CLASSES.includes(classId)) continue;
    const count = (await ask(InstanceGet({ classId })))?.instances ?? 0;
    for (let at = 0; count > 1 && at < count; at++) (instances[at] ??= []).push(classId);
  }
  instances.forEach((classIds, at) => apply({ kind: 'endpoint', index: at + 1, classIds }));
}

async function findEndpoints({ ask, askAll, apply, version }: Asker): Promise<void> {
  const report = await ask(EndPointGet());
  if (!report) return;
  let indexes = Array.from({ length: report.individualCount + (report.aggregatedCount ?? 0) }, (_, at) => at + 1);
  if (report.dynamic && version >= 3) {
    // Only dynamic endpoints can leave gaps in the numbering.
    const found = (await askAll(Find({ genericClass: ANY_CLASS, specificClass: ANY_CLASS }))).flatMap(
      (part) => part.endpoints,
    );
    if (found.some(Boolean)) indexes = found.filter(Boolean);
  }
  let first;
  for (const endpoint of indexes) {
    if (first && report.identical && endpoint <= report.individualCount) {
      apply({
        kind: 'endpoint',
        index: endpoint,
        genericClass: first.genericClass,
        specificClass: first.specificClass,
        classIds: first.classIds,
      });
    } else {
      const capability = await ask(CapabilityGet({ endpoint }));
      first ??= capability;
    }
  }
}

export const multiChannel = defineClass()({
  id: 0x60,
  name: 'Multi Channel',
  version: 4,
  commands: {
    InstanceGet,
    InstanceReport,
    InstanceEncapsulation,
    EndPointGet,
    EndPointReport,
    CapabilityGet,
    CapabilityReport,
    Find,
    FindReport,
    Encapsulation,
    AggregatedMembersGet,
    AggregatedMembersReport,
  },

  interview: [
    {
      // Parameters can switch endpoints on and change their kind, so two devices of one model may differ.
      stage: 'usable',
      scope: 'device',
      rootOnly: true,
      run: (asker) => (asker.version === 1 ? findInstances(asker) : findEndpoints(asker)),
    },
  ],

  changes(message) {
    if (!CapabilityReport.is(message) || message.fields.endpoint === 0) return [];
    const { endpoint, genericClass, specificClass, classIds } = message.fields;
    return [{ kind: 'endpoint', index: endpoint, genericClass, specificClass, classIds }];
  },
});
