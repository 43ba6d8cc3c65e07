import { MINUTE } from '../../../../core/clock';
import { hasCode } from '../../../../core/errors';
import type { Radio } from '../../radio/radio';

/** In master mode, starts `heal` once a day, in the hour that the user chose. */
export function healNightly(radio: Radio, heal: () => Promise<unknown>): void {
  let healedOn: string | undefined;
  radio.every(MINUTE, () => {
    const { mode, healHour } = radio.network.info.settings;
    const now = new Date(radio.clock.now());
    if (mode !== 'master' || now.getHours() !== healHour || healedOn === now.toDateString()) return;
    healedOn = now.toDateString();
    radio.background(
      heal().catch((error: unknown) => {
        if (!hasCode(error, 'busy')) throw error;
        // Behind another job it tries again each minute of its hour.
        healedOn = undefined;
      }),
    );
  });
}
