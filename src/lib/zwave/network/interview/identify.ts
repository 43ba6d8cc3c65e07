/** From `found` to `identified`: node information, security class, manufacturer and product. */
import { ClassId } from '../../command-classes/framework/ids';
import type { NodeInformation } from '../../serial-api/types';
import { addClasses } from '../endpoints';
import { Priority } from '../scheduler';
import { rootOf, type NodeState } from '../state';
import { plannedSteps } from './plan';
import type { Questioner } from './questioner';
import { findSecurity } from './security';

const NODE_INFORMATION_ATTEMPTS = 2;

export function learnNodeInformation(
  node: NodeState,
  { genericClass, specificClass, supported, controlled }: NodeInformation,
): void {
  node.nodeInfo = { supported, controlled };
  addClasses(Object.assign(rootOf(node), { genericClass, specificClass }), supported);
}

export async function identify(questioner: Questioner): Promise<void> {
  const { driver, node } = questioner;
  if (!node.nodeInfo) await askNodeInformation(questioner);
  if (!node.interview.done.includes('security')) {
    await findSecurity(questioner);
    if (!node.keyProblem) node.interview.done.push('security');
  }
  for (const { id, place, step } of plannedSteps(node, {})) {
    if (step.stage === 'identified') await questioner.run(id, place, step);
  }
  // Its name appears when the database has loaded; the interview doesn't wait for that.
  void driver.network.lookUp(node);
}

async function askNodeInformation(questioner: Questioner): Promise<void> {
  const { driver, node, signal } = questioner;
  const { messenger, sleepers, stick } = driver;
  const request = (): Promise<NodeInformation | undefined> => {
    sleepers.assertListening(node);
    return stick.requestNodeInformation(node.id);
  };
  for (let attempt = 0; attempt < NODE_INFORMATION_ATTEMPTS; attempt++) {
    const information = await driver.inTurn(node, { priority: Priority.Identify, signal }, request);
    if (information) return learnNodeInformation(node, information);
    // The stick's refusal doesn't say whether the node is gone or only didn't answer; this rejects if it is gone.
    await messenger.send(node, Uint8Array.of(ClassId.NoOperation), { priority: Priority.Identify, signal });
  }
  // Nearly every device has these two, and with them the database can say what it is.
  addClasses(rootOf(node), [ClassId.ManufacturerSpecific, ClassId.Version]);
  questioner.noteMissing({ endpoint: rootOf(node) }, 'Node information');
}
