/** Follows the changes to the network's membership that begin elsewhere: at a device, or at another controller. */
import { deviceResetLocally } from '../../../command-classes/device-reset-locally';
import { inclusionController, InclusionStep, StepStatus } from '../../../command-classes/inclusion-controller';
import { SECOND, sleep } from '../../../../core/clock';
import { turns } from '../../../../core/turns';
import { UpdateType } from '../../../serial-api/functions';
import type { Incoming } from '../../../transport/types';
import type { Driver } from '../../driver';
import { syncNodeList } from '../../radio/node-list';
import { isSilent, type NodeState } from '../../state';
import type { Run } from './run';
import type { SmartStart } from './smart-start';
import type { InclusionKind } from './status';
import type * as workflows from './workflows';

const { Initiate, Complete } = inclusionController.commands;
const PROXY_STEPS: readonly number[] = [InclusionStep.Proxy, InclusionStep.ProxyReplace];

/** Questions would end a new node's wait for its keys, so the controller that added it gets this long to speak. */
const INITIATE_MS = 10 * SECOND;

/** What runs the workflows that the network's news calls for, one at a time. */
interface Runner {
  readonly busy: boolean;
  readonly smartStart: SmartStart;
  start(kind: InclusionKind, work: (run: Run, loaded: typeof workflows) => Promise<void>): Promise<void>;
  alone<T>(title: string, task: () => Promise<T>): Promise<T>;
}

export function watchNetwork(driver: Driver, inclusion: Runner): void {
  const { clock, inbox, interviewer, network, stick } = driver;
  /** Nodes that another controller has just added. Only these may be given keys at its word. */
  const fresh = new Set<number>();
  /** The classes that the stick told of those nodes. */
  const announced = new Map<number, number[] | undefined>();
  /** Nodes whose controller's word is being acted on. A copy of it must not be answered with a failure. */
  const underWay = new Set<number>();
  const inTurn = turns();

  const sync = (): Promise<void> =>
    inTurn(async () => {
      for (const node of await syncNodeList(driver, await stick.readNodeIds())) {
        fresh.add(node.id);
        driver.after(INITIATE_MS, () => fresh.delete(node.id) && interviewer.begin(node));
      }
    });

  async function initiated(controller: NodeState, incoming: Incoming, nodeId: number, step: number): Promise<void> {
    // The controller's word can overtake the protocol's own news of the node.
    for (const deadline = clock.now() + INITIATE_MS; !inclusion.busy; await sleep(clock, SECOND, driver.signal)) {
      await sync();
      if (network.nodes.has(nodeId) || clock.now() >= deadline) break;
    }
    const node = network.nodes.get(nodeId);
    // A node can fail without our noticing, so a controller that has proved itself with a key is believed.
    const replaced = step === InclusionStep.ProxyReplace && node && (isSilent(node) || incoming.security);
    const due = fresh.has(nodeId) || replaced;
    if (inclusion.busy || !due || !controller.protocol?.controller) {
      return inbox.reply(controller, incoming, Complete({ step, status: StepStatus.Failed }));
    }
    fresh.delete(nodeId);
    await inclusion.start('proxy', (run, { secureForController }) =>
      secureForController(
        run,
        controller,
        nodeId,
        step,
        step === InclusionStep.Proxy ? announced.get(nodeId) : undefined,
      ),
    );
  }

  async function wasReset(node: NodeState, claim: Incoming): Promise<void> {
    const { followUpReset } = await import('./reset-locally');
    await followUpReset(driver, node, claim, (title, task) => inclusion.alone(title, task));
  }

  driver.listen(stick.events, 'update', (update) => {
    if (inclusion.busy) return;
    const entry = inclusion.smartStart.entryFor(update);
    if (entry) {
      driver.background(inclusion.start('smart-start', (run, { addBySmartStart }) => addBySmartStart(run, entry)));
    } else if (update.updateType === UpdateType.nodeAdded || update.updateType === UpdateType.nodeRemoved) {
      announced.set(update.nodeId, update.node?.supported);
      driver.background(sync());
    } else if (update.updateType === UpdateType.sucChanged) {
      driver.background(stick.refresh().then((info) => network.update({ stick: info })));
    }
  });

  driver.events.on('command', ({ node, incoming }) => {
    const { message, cast } = incoming;
    if (!message || cast !== 'singlecast') return;
    if (deviceResetLocally.commands.Notification.is(message) && incoming.endpoint === 0)
      driver.background(wasReset(node, incoming));
    if (Initiate.is(message) && PROXY_STEPS.includes(message.fields.step)) {
      const { nodeId, step } = message.fields;
      if (underWay.has(nodeId)) return;
      underWay.add(nodeId);
      driver.background(initiated(node, incoming, nodeId, step).finally(() => underWay.delete(nodeId)));
    }
  });
}
