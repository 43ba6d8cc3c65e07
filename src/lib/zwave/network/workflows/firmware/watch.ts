import { ClassId } from '../../../command-classes/framework/ids';
import type { Radio } from '../../radio/radio';

/** Loads the rest only when a device speaks of an update that nothing here is running. */
export function watchForAbandonedUpdates(radio: Radio): void {
  radio.events.on('command', ({ node, incoming: { message }, solicited }) => {
    if (solicited || message?.command.classId !== ClassId.FirmwareUpdate) return;
    radio.background(import('./abandoned').then(({ stopAbandoned }) => stopAbandoned(radio, node, message)));
  });
}
