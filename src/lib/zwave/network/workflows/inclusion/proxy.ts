/** Inclusion Controller: one controller adds a node, and the SIS, which holds the keys, secures it. Both roles are here. */
import { ClassId } from '../../../command-classes/framework/ids';
import { inclusionController, InclusionStep, StepStatus } from '../../../command-classes/inclusion-controller';
import { MINUTE, waitFor } from '../../../../core/clock';
import { hasCode } from '../../../../core/errors';
import type { Driver } from '../../driver';
import { supports } from '../../state/endpoints';
import { readProtocolInfo } from '../../radio/node-list';
import { Priority } from '../../radio/scheduler';
import { nodeLabel, type NodeState } from '../../state';
import { USER_MS } from './conversation';
import type { Run } from './run';
import { secureNode, type Secured } from './secure-node';
import { welcome } from './welcome';

const { Initiate, Complete } = inclusionController.commands;
const URGENT = { priority: Priority.Protocol };

/** The other controller adds no further node meanwhile, and Silicon Labs' waits four minutes in all. */
const SET_UP_MS = MINUTE;

/** Each side waits minutes for the other's next word, and passes over a repeat of it. */
async function twice<T>(attempt: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    if (!hasCode(error, 'no-ack', 'no-nonce')) throw error;
    return attempt();
  }
}

/**
 * As the SIS. The user is always asked to grant, since they did not start this from here. `announced` are the node's
 * classes, where the stick has told them.
 */
export async function secureForController(
  run: Run,
  controller: NodeState,
  nodeId: number,
  step: number,
  announced?: number[],
): Promise<void> {
  const { driver } = run;
  const { messenger, network } = driver;
  let status: number = StepStatus.Failed;
  try {
    let node = network.node(nodeId);
    const replaces = step === InclusionStep.ProxyReplace ? node : undefined;
    if (replaces) {
      node = Object.assign(network.addNode(nodeId), { name: node.name, room: node.room });
      await readProtocolInfo(driver, node);
    }
    run.show({ step: 'found', nodeId });
    const delegateS0 = async (): Promise<boolean> => {
      const options = { ...URGENT, timeoutMs: MINUTE, signal: run.signal };
      const answer = await twice(() =>
        messenger.ask(controller, Initiate({ nodeId, step: InclusionStep.S0 }), options),
      );
      return answer?.status === StepStatus.Ok;
    };
    const { failure } = await welcome(run, node, { what: `Added through ${nodeLabel(controller)}` }, async () => {
      // A question that is lost costs an S0 device the ten seconds that it waits for its key.
      const supported = announced?.length ? announced : await askForClasses(run, node);
      return secureNode(run, node, { supported, grant: 'ask', delegateS0, replaces });
    });
    status = !failure ? StepStatus.Ok : failure.cause === 'cancelled' ? StepStatus.UserRejected : StepStatus.Failed;
  } finally {
    const complete = async (): Promise<void> => {
      if (status === StepStatus.Ok) await untilSetUp(driver, nodeId);
      await twice(() => messenger.send(controller, Complete({ step, status }), URGENT));
    };
    driver.background(complete());
  }
}

/** At our word the other controller asks its own questions, and sends a sleeper to sleep (CC:0074.01.02.11.004). */
async function untilSetUp({ clock, network, signal }: Driver, nodeId: number): Promise<void> {
  const isOver = (): boolean => !network.nodes.get(nodeId)?.awaitsSetUp;
  const listen = (deliver: (over: true) => void): (() => void) =>
    network.events.on('node', () => isOver() && deliver(true));
  if (!isOver()) await waitFor(clock, SET_UP_MS, listen, signal);
}

async function askForClasses({ driver }: Run, node: NodeState): Promise<number[] | undefined> {
  const { answer } = await driver.inTurn(node, URGENT, () => driver.stick.askForNodeInformation(node.id));
  return (await answer)?.supported;
}

/** As the controller that added the node. Gives undefined where there is no SIS to take over. */
export async function askSisToSecure(run: Run, node: NodeState, replaced = false): Promise<Secured | undefined> {
  const { messenger, network, stick } = run.driver;
  const { sucNodeId = 0, ownNodeId, sisPresent } = stick.info;
  const sis = sisPresent && sucNodeId !== ownNodeId ? network.nodes.get(sucNodeId) : undefined;
  if (!sis || !supports(sis.endpoints[0], inclusionController.id)) return undefined;

  run.show({ step: 'securing' });
  let givesS0 = false;
  const stopListening = messenger.listen(sis.id, ({ message }) => {
    if (!message || !Initiate.is(message) || message.fields.step !== InclusionStep.S0) return false;
    if (message.fields.nodeId !== node.id || givesS0) return true;
    givesS0 = true;
    run.driver.background(giveS0ForSis(run, sis, node));
    return true;
  });
  try {
    const question = Initiate({ nodeId: node.id, step: replaced ? InclusionStep.ProxyReplace : InclusionStep.Proxy });
    const options = { ...URGENT, timeoutMs: 2 * USER_MS, signal: run.signal };
    const answer = await twice(() => messenger.ask(sis, question, options));
    if (answer?.status === StepStatus.NotSupported) return undefined;
    // Which class it got is for the interview to find.
    if (answer?.status === StepStatus.Ok) return { bySis: true };
    return {
      bySis: answer !== undefined,
      failure: {
        cause: answer ? 'refused' : 'timeout',
        message: `${nodeLabel(sis)} did not complete the key exchange.`,
      },
    };
  } catch (error) {
    if (hasCode(error, 'cancelled'))
      return { failure: { cause: 'cancelled', message: 'The key exchange was cancelled.' } };
    if (hasCode(error, 'no-ack', 'missing-key', 'no-nonce', 'undecryptable')) return undefined;
    throw error;
  } finally {
    stopListening();
  }
}

async function giveS0ForSis(run: Run, sis: NodeState, node: NodeState): Promise<void> {
  const { failure } = await secureNode(run, node, { supported: [ClassId.Security], policy: 's0-for-all' });
  const status = failure ? StepStatus.Failed : StepStatus.Ok;
  await twice(() => run.driver.messenger.send(sis, Complete({ step: InclusionStep.S0, status }), URGENT));
}
