import { enumeration, flag, id, list, mapped, reserved, tail, u16, u8 } from '../codec/fields';
import type { Field } from '../codec/layout';
import { defineClass } from './framework/class';
import { commandsOf, same } from './framework/command';

/** One byte for each part, such as `1.13`. */
const dotted = (parts: number): Field<string> =>
  mapped(
    list(u8, parts),
    (numbers) => numbers.join('.'),
    (text) => text.split('.').map(Number),
  );

/** What the software report holds for a part that the device doesn't have. */
const UNUSED = '0.0.0';

const operation = enumeration({ 1: 'User Code to User Credential', 2: 'User Credential to User Code' });

const command = commandsOf(0x86);
const Report = command(0x12, 'Report', {
  libraryType: u8,
  protocolVersion: dotted(2),
  firmware: dotted(2),
  hardwareVersion: tail(u8, 2),
  // Some devices count more targets than they send, so the bytes decide.
  otherFirmware: tail<string[]>({
    read: (reader, siblings) => list(dotted(2), Math.min(reader.uint(8), reader.remaining >> 1)).read(reader, siblings),
    write: list(dotted(2), u8).write,
  }),
});
const Get = command(0x11, 'Get', {}, { answer: Report });
const CommandClassReport = command(0x14, 'Command Class Report', { classId: id(8), version: u8 });
const CommandClassGet = command(
  0x13,
  'Command Class Get',
  { classId: id(8) },
  { answer: CommandClassReport, matches: same('classId') },
);
const CapabilitiesReport = command(0x16, 'Capabilities Report', {
  _reserved: reserved(4),
  migration: flag,
  software: flag,
  commandClass: flag,
  version: flag,
});
const CapabilitiesGet = command(0x15, 'Capabilities Get', {}, { answer: CapabilitiesReport });
const SoftwareReport = command(0x18, 'Z-Wave Software Report', {
  sdkVersion: dotted(3),
  frameworkVersion: dotted(3),
  frameworkBuild: u16,
  hostInterfaceVersion: dotted(3),
  hostInterfaceBuild: u16,
  protocolVersion: dotted(3),
  protocolBuild: u16,
  applicationVersion: dotted(3),
  applicationBuild: u16,
});
const SoftwareGet = command(0x17, 'Z-Wave Software Get', {}, { answer: SoftwareReport });
const MigrationCapabilitiesReport = command(0x1a, 'Migration Capabilities Report', { operations: list(operation, u8) });
const MigrationCapabilitiesGet = command(
  0x19,
  'Migration Capabilities Get',
  {},
  { answer: MigrationCapabilitiesReport },
);
const MigrationSet = command(0x1b, 'Migration Set', { operation });
const MigrationReport = command(0x1d, 'Migration Report', {
  operation,
  status: enumeration({ 0: 'ready', 1: 'in progress', 2: 'success', 3: 'failure', 4: 'unsupported' }),
  secondsLeft: u16,
});
const MigrationGet = command(0x1c, 'Migration Get', { operation }, { answer: MigrationReport });

/** The firmware and each class's version steer the interview, so it asks for those itself. */
export const version = defineClass<{ software: boolean }>()({
  id: 0x86,
  name: 'Version',
  version: 4,
  commands: {
    Get,
    Report,
    CommandClassGet,
    CommandClassReport,
    CapabilitiesGet,
    CapabilitiesReport,
    SoftwareGet,
    SoftwareReport,
    MigrationCapabilitiesGet,
    MigrationCapabilitiesReport,
    MigrationSet,
    MigrationGet,
    MigrationReport,
  },

  interview: [
    { stage: 'complete', scope: 'model', since: 3, rootOnly: true, run: ({ ask }) => ask(CapabilitiesGet()) },
    {
      // Two devices that both report 1.20 may differ in the third part.
      stage: 'complete',
      scope: 'device',
      since: 3,
      rootOnly: true,
      run: async ({ ask, facts }) => facts.software && ask(SoftwareGet()),
    },
  ],

  changes(message, { device, endpoint }) {
    if (endpoint.index !== 0) return [];
    if (Report.is(message)) return [{ kind: 'device', facts: message.fields }];
    if (CapabilitiesReport.is(message)) return [{ kind: 'facts', facts: { software: message.fields.software } }];
    if (CommandClassReport.is(message)) return [{ kind: 'version', ...message.fields }];
    if (!SoftwareReport.is(message)) return [];
    const { sdkVersion, applicationVersion } = message.fields;
    // Some devices put an unrelated number here, so it counts only where it extends the one that we have.
    const extended = applicationVersion.startsWith(`${device.firmware}.`);
    return [
      {
        kind: 'device',
        facts: { ...(sdkVersion !== UNUSED && { sdkVersion }), ...(extended && { firmware: applicationVersion }) },
      },
    ];
  },

  reply(message, _, { stick, versionOf }) {
    if (CommandClassGet.is(message)) {
      return CommandClassReport({ classId: message.fields.classId, version: versionOf(message.fields.classId) });
    }
    if (CapabilitiesGet.is(message)) {
      return CapabilitiesReport({ migration: false, software: false, commandClass: true, version: true });
    }
    if (!Get.is(message)) return undefined;
    const twoParts = (text: string): string => /\d+\.\d+/.exec(text)?.[0] ?? '0.0';
    const versions = { protocolVersion: twoParts(stick.library), firmware: twoParts(stick.firmware) };
    return Report({ libraryType: stick.libraryType, ...versions, hardwareVersion: 0, otherFirmware: [] });
  },
});
