import type { FieldsOf, Message } from '../framework/command';
import type { Code } from '../shared/codes';
import { Report, type CapabilitiesReport } from './commands';

/** In a Set it means every slot, and in a Report a code that is in none. */
export const NO_USER = 0;

export interface UserCodeFacts {
  users: number;
  /** By user id. The user's own, which the device never learns. */
  labels: Record<number, string>;
  capabilities: FieldsOf<typeof CapabilitiesReport>;
}

/** A slot as `readCodes` gives it. */
export interface UserSlot extends Code {
  userId: number;
  status: number;
}

/** A code or tag that the keypad has just been shown and doesn't know. */
export function unknownIn(message: Message): Uint8Array | undefined {
  if (Report.is(message) && message.fields.userId === NO_USER && message.fields.code.some(Boolean)) {
    return message.fields.code;
  }
}
