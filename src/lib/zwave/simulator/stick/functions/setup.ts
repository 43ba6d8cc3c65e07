import * as api from '../../../serial-api/functions';
import { answers, from700, type StickHandler } from '../handler';
import type { StickMemory } from '../memory';
import type { Stick } from '../stick';

export const MAX_PAYLOAD = { classic: 46, longRange: 150 };
const FIRST_PSEUDO_REGION = 0xfe;
const REGIONS = Object.keys(api.REGIONS)
  .map(Number)
  .filter((region) => region < FIRST_PSEUDO_REGION);

function keep(settings: Partial<StickMemory>, { memory }: Stick): { success: boolean } {
  Object.assign(memory, settings);
  return { success: true };
}

const power = (_: object, { memory }: Stick): { power: number; calibration: number } => memory;

export const setup: StickHandler[] = [
  answers(api.getSetupCommands, (_, stick) => ({
    subCommands: stick.handlers.flatMap(({ fn }) => (fn.id === api.SETUP && fn.subCommand ? [fn.subCommand] : [])),
  })),
  answers(
    api.setTxStatusReport,
    () => ({ success: true }),
    ({ spec }) => spec.transmitReports !== false,
  ),
  answers(api.getMaxPayload, () => ({ size: MAX_PAYLOAD.classic })),

  ...[
    answers(api.getMaxPayloadLongRange, () => ({ size: MAX_PAYLOAD.longRange })),
    answers(api.getPower, power),
    answers(api.getPower16, power),
    answers(api.setPower, keep),
    answers(api.setPower16, keep),
    answers(api.getLongRangePower, (_, { memory }) => ({ power: memory.longRangePower })),
    answers(api.setLongRangePower, ({ power }, stick) => keep({ longRangePower: power }, stick)),
    answers(api.getRegion, (_, { memory }) => ({ region: memory.region })),
    answers(api.setRegion, ({ region }, stick) =>
      REGIONS.includes(region) ? keep({ region }, stick) : { success: false },
    ),
    answers(api.setNodeIdType, ({ bits }, stick) => {
      stick.nodeIdBits = bits;
      return { success: true };
    }),
  ].map((handler) => ({ ...handler, offered: from700 })),
];
