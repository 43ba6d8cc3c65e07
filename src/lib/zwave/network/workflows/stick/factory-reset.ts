import { hexId } from '../../../codec/bytes';
import { WaveportError } from '../../../../core/errors';
import { setDefault } from '../../../serial-api/functions';
import type { Radio } from '../../radio/radio';
import { backUp } from './back-up';
import { withRadioIdle, type StickHost } from './host';

export function factoryReset(host: StickHost, radio: Radio, backup: boolean): Promise<void> {
  const { network, stick } = radio;
  const { homeId } = stick.info;
  if (!stick.supports(setDefault)) throw new WaveportError('unsupported', 'This stick has no factory reset.');

  return withRadioIdle(radio, 'a factory reset is running', async () => {
    if (backup) await backUp(host, radio, 'Before a factory reset');
    await host.job(
      { kind: 'factory-reset', title: 'Resetting the stick', critical: true, cancellable: false },
      async (job) => {
        host.expectAnyNetwork();
        try {
          await network.journal.record(
            { what: 'Factory reset of the stick', before: `home id ${hexId(homeId, 8)}` },
            async () => {
              await network.flush();
              job.report({ step: 'Erasing the network' });
              // Some sticks restart before they call back, so the new home id is the proof.
              const failure = await stick.call(setDefault, {}).catch((error: unknown) => error);
              if ((await stick.refresh()).homeId !== homeId) return;
              throw failure instanceof Error
                ? failure
                : new WaveportError('rejected', 'The stick still has its old network.');
            },
          );
        } finally {
          job.report({ step: 'Connecting again' });
          if (!radio.signal.aborted) await host.reconnect();
        }
      },
    );
  });
}
