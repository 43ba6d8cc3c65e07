/** `overrideQueries` names a method of Z-Wave JS and its result. Here each becomes the report that the device should give. */
import type { Quirks } from '../../zwave/command-classes/framework/quirks';
import { setpointBitsOf } from '../../zwave/command-classes/thermostat-setpoint';
import { invalidInput } from '../../core/errors';
import type { Compat } from './schema';

type Answer = NonNullable<Quirks['answers']>[number];
type Translate = (result: unknown, argument: unknown) => Pick<Answer, 'command' | 'question' | 'report'>;

/** By class id and method. */
const METHODS: Record<string, Translate> = {
  [`${0x31}.getSupportedScales`]: (scales, sensorType) => ({
    command: 0x03,
    question: { sensorType },
    report: { sensorType, scales },
  }),
  [`${0x33}.getSupported`]: (components) => ({ command: 0x01, report: { components } }),
  [`${0x40}.getSupportedModes`]: (modes) => ({ command: 0x04, report: { modes } }),
  [`${0x43}.getSupportedSetpointTypes`]: (types) => ({
    command: 0x04,
    report: { bits: setpointBitsOf([types].flat().map(Number)) },
  }),
  [`${0x4e}.getNumSlots`]: (result) => {
    const slots: Record<string, unknown> = { ...(result as object) };
    const { numWeekDaySlots: weekDay = 0, numYearDaySlots: yearDay = 0, numDailyRepeatingSlots: daily } = slots;
    return { command: 0x09, report: { weekDay, yearDay, daily } };
  },
  [`${0x63}.getUsersCount`]: (users) => ({ command: 0x04, report: { users } }),
  [`${0x60}.getEndpointCountV1`]: (instances, classId) => ({
    command: 0x04,
    question: { classId },
    report: { classId, instances },
  }),
  [`${0x60}.findEndpoints`]: (endpoints) => ({
    command: 0x0b,
    report: { reportsToFollow: 0, genericClass: 0xff, specificClass: 0xff, endpoints },
  }),
};

export function answersOf({ overrideQueries = {} }: Compat, classIdOf: (name: string) => number): Answer[] {
  return Object.entries(overrideQueries).flatMap(([name, overrides]) =>
    overrides.flatMap(({ endpoint = 0, method, matchArgs, result }) => {
      const classId = classIdOf(name);
      const translate = METHODS[`${classId}.${method}`];
      const numbers = [result, ...(matchArgs ?? [])].flatMap((part) =>
        part instanceof Object ? Object.values(part) : [part],
      );
      if (
        translate &&
        !numbers.every((number) => Number.isInteger(number) && Number(number) >= 0 && Number(number) <= 0xff)
      ) {
        throw invalidInput(`The result of ${method} in overrideQueries must be made of numbers from 0 to 255.`);
      }
      return translate ? [{ endpoint, classId, ...translate(result, matchArgs?.[0]) }] : [];
    }),
  );
}
