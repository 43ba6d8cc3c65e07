import * as api from '../../../serial-api/functions';
import { answers, from700, type StickHandler } from '../handler';
import type { StickMemory } from '../memory';
import { regionsOf, sdkFrom } from '../models';
import type { Stick } from '../stick';

export const MAX_PAYLOAD = { classic: 46, longRange: 150 };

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
    ({ transmitReports }) => transmitReports,
  ),
  answers(api.getMaxPayload, () => ({ size: MAX_PAYLOAD.classic })),
  answers(
    api.getSupportedRegions,
    (_, { model }) => ({ regions: regionsOf(model) }),
    ({ model }) => sdkFrom(model, '7.22.1'),
  ),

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
      regionsOf(stick.model).includes(region) ? keep({ region }, stick) : { success: false },
    ),
    answers(api.setNodeIdType, ({ bits }, stick) => {
      stick.setNodeIdBits(bits);
      return { success: true };
    }),
  ].map((handler) => ({ ...handler, offered: from700 })),
];
