/** Inclusion Controller: one controller adds a node, and the SIS, which holds the keys, secures it. Both roles are here. */
import { ClassId } from '../../../command-classes/framework/ids';
import { inclusionController, InclusionStep, StepStatus } from '../../../command-classes/inclusion-controller';
import { MINUTE } from '../../../../core/clock';
import { hasCode } from '../../../../core/errors';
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

/** As the SIS. The user is always asked to grant, since they did not start this from here. */
export async function secureForController(
  run: Run,
  controller: NodeState,
  nodeId: number,
  step: number,
): Promise<void> {
  const { driver } = run;
  const { messenger, network, stick } = driver;
  let status: number = StepStatus.Failed;
  try {
    let node = network.node(nodeId);
    if (step === InclusionStep.ProxyReplace) {
      node = Object.assign(network.addNode(nodeId), { name: node.name, room: node.room });
      await readProtocolInfo(driver, node);
    }
    run.show({ step: 'found', nodeId });
    const delegateS0 = async (): Promise<boolean> => {
      const options = { ...URGENT, timeoutMs: MINUTE, signal: run.signal };
      return (
        (await messenger.ask(controller, Initiate({ nodeId, step: InclusionStep.S0 }), options))?.status ===
        StepStatus.Ok
      );
    };
    const { failure } = await welcome(run, node, { what: `Added through ${nodeLabel(controller)}` }, async () => {
      const { answer } = await driver.inTurn(node, { priority: Priority.Protocol }, () =>
        stick.askForNodeInformation(nodeId),
      );
      const information = await answer;
      return secureNode(run, node, { supported: information?.supported, grant: 'ask', delegateS0 });
    });
    status = !failure ? StepStatus.Ok : failure.cause === 'cancelled' ? StepStatus.UserRejected : StepStatus.Failed;
  } finally {
    driver.background(messenger.send(controller, Complete({ step, status }), URGENT));
  }
}

/** As the controller that added the node. Gives undefined where there is no SIS to take over. */
export async function askSisToSecure(run: Run, node: NodeState, replaced = false): Promise<Secured | undefined> {
  const { messenger, network, stick } = run.driver;
  const { sucNodeId = 0, ownNodeId, sisPresent } = stick.info;
  const sis = sisPresent && sucNodeId !== ownNodeId ? network.nodes.get(sucNodeId) : undefined;
  if (!sis || !supports(sis.endpoints[0], inclusionController.id)) return undefined;

  run.show({ step: 'securing' });
  const stopListening = messenger.listen(sis.id, ({ message }) => {
    if (!message || !Initiate.is(message) || message.fields.step !== InclusionStep.S0) return false;
    if (message.fields.nodeId === node.id) run.driver.background(giveS0ForSis(run, sis, node));
    return true;
  });
  try {
    const question = Initiate({ nodeId: node.id, step: replaced ? InclusionStep.ProxyReplace : InclusionStep.Proxy });
    const answer = await messenger.ask(sis, question, { ...URGENT, timeoutMs: 2 * USER_MS, signal: run.signal });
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
  await run.driver.messenger.send(sis, Complete({ step: InclusionStep.S0, status }), URGENT);
}
