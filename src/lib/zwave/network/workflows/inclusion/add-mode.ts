/** The stick's part of adding a node: listen, let the protocol do its work, and stop again whatever happens. */
import type { Backlog } from '../../../../core/backlog';
import { SECOND } from '../../../../core/clock';
import { WaveportError } from '../../../../core/errors';
import { AddMode, addNode, AddStatus, type FieldsOf } from '../../../serial-api/functions';
import type { RequestOf } from '../../../serial-api/stick';
import type { Driver } from '../../driver';
import { Priority } from '../../radio/scheduler';
import type { Run } from './run';

export const STICK_MS = 10 * SECOND;

export const STOP_ADDING = { highPower: true, networkWide: true, longRange: false, mode: AddMode.stop };

type Report = FieldsOf<typeof addNode, 'callback'>;

export interface Added {
  nodeId: number;
  supported?: number[];
}

/** A new node looks for each of its neighbours, and has to wake those that listen only now and then. */
function protocolTime({ network }: Driver): number {
  const perNode = network.devices().map(({ protocol }) => (protocol?.frequentListening ? 4 * SECOND : SECOND));
  return perNode.reduce((sum, ms) => sum + ms, 76 * SECOND);
}

export function assertMayInclude({ stick }: Driver): void {
  if (stick.info.primary || stick.info.sisPresent) return;
  throw new WaveportError(
    'unsupported',
    "This stick is a secondary controller. Use the network's primary one for this.",
  );
}

async function takeIn(driver: Driver, reports: Backlog<Report>, found: Report): Promise<Added> {
  let nodeId = 0;
  let supported: number[] | undefined;
  let report: Report | undefined = found;
  while (report && report.status !== AddStatus.failed) {
    nodeId = report.nodeId || nodeId;
    supported ??= report.node?.supported;
    if (report.status === AddStatus.protocolDone) {
      await driver.stick.post(addNode, STOP_ADDING);
      // A stick that doesn't confirm the stop has still added the node.
      report = (await reports.next(STICK_MS, driver.signal)) ?? { ...report, status: AddStatus.done };
    } else if (report.status === AddStatus.done && nodeId) {
      return { nodeId, supported };
    } else {
      report = report.status === AddStatus.done ? undefined : await reports.next(protocolTime(driver), driver.signal);
    }
  }
  throw new WaveportError(
    'rejected',
    'The device did not finish joining. Remove or reset it, bring it closer, and try again.',
  );
}

export async function listenForNode(run: Run, request: RequestOf<typeof addNode>, waitMs: number): Promise<Added> {
  const { driver, signal } = run;
  const { clock, scheduler, stick } = driver;
  const reports = stick.listen(addNode);
  const stop = (): Promise<unknown> => stick.post(addNode, { ...STOP_ADDING, callbackId: 0 });
  try {
    await stick.post(addNode, request);
    let report = await reports.next(STICK_MS, signal);
    if (report?.status === AddStatus.failed) {
      // A tab that was closed may have left the stick listening.
      await stop();
      await stick.post(addNode, request);
      report = await reports.next(STICK_MS, signal);
    }
    if (report?.status !== AddStatus.ready)
      throw new WaveportError('stick-refused', 'The stick did not start to listen.');

    const deadline = clock.now() + waitMs;
    run.show({ step: 'waiting', deadline });
    do report = await reports.next(deadline - clock.now(), signal);
    while (report?.status === AddStatus.ready);
    if (!report) throw new WaveportError('timeout', `No device asked to join within ${waitMs / SECOND} seconds.`);

    // From here on a cancel has to wait: stopping now would leave the device half in the network.
    run.show({ step: 'found' });
    const found = report;
    return await scheduler.holding({ from: Priority.Protocol }, () => takeIn(driver, reports, found));
  } finally {
    reports.close();
    await stop().catch(() => {});
  }
}
