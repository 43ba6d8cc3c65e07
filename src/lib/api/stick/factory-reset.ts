import { hexId } from '../../zwave/codec/bytes';
import { WaveportError } from '../../core/errors';
import { setDefault } from '../../zwave/serial-api/functions';
import type { Session } from '../../session/session';
import { backUp } from './back-up';
import { withRadioIdle } from './shared';

export function factoryReset(session: Session, backup: boolean): Promise<void> {
  const { driver, jobs, connector } = session;
  const { network, stick } = driver;
  const { homeId } = stick.info;
  if (!stick.supports(setDefault)) throw new WaveportError('unsupported', 'This stick has no factory reset.');

  return withRadioIdle(driver, 'a factory reset is running', async () => {
    if (backup) await backUp(session, driver, 'Before a factory reset');
    await jobs.run(
      { kind: 'factory-reset', title: 'Resetting the stick', critical: true, cancellable: false },
      async (job) => {
        connector.expectAnyNetwork();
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
          if (!driver.signal.aborted) await connector.reconnect();
        }
      },
    );
  });
}
