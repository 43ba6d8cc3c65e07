/** From `found` to `identified`: node information, security class, manufacturer and product. */
import { ClassId } from '../../../command-classes/framework/ids';
import type { AskedNode } from '../../../serial-api/node-information';
import { addClasses, learnNodeInformation } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { rootOf } from '../../state';
import { plannedSteps } from '../../state/plan';
import type { Questioner } from './questioner';
import { findSecurity } from './security';

const NODE_INFORMATION_ATTEMPTS = 2;

export async function identify(questioner: Questioner): Promise<void> {
  const { radio, node } = questioner;
  if (!node.nodeInfo) await askNodeInformation(questioner);
  if (!node.interview.done.includes('security')) {
    await findSecurity(questioner);
    if (!node.keyProblem) node.interview.done.push('security');
  }
  for (const { id, place, step } of plannedSteps(node, {})) {
    if (step.stage === 'identified') await questioner.run(id, place, step);
  }
  // Its name appears when the database has loaded; the interview doesn't wait for that.
  void radio.network.lookUp(node);
}

async function askNodeInformation(questioner: Questioner): Promise<void> {
  const { radio, node, signal } = questioner;
  const { messenger, presence, stick } = radio;
  const request = (): Promise<AskedNode> => {
    presence.assertListening(node);
    return stick.askForNodeInformation(node.id);
  };
  for (let attempt = 0; attempt < NODE_INFORMATION_ATTEMPTS; attempt++) {
    const { answer } = await radio.inTurn(node, { priority: Priority.Identify, signal }, request);
    const information = await answer;
    if (information) return learnNodeInformation(node, information);
    // The stick's refusal doesn't say whether the node is gone or only didn't answer; this rejects if it is gone.
    await messenger.send(node, Uint8Array.of(ClassId.NoOperation), { priority: Priority.Identify, signal });
  }
  // Nearly every device has these two, and with them the database can say what it is.
  addClasses(rootOf(node), [ClassId.ManufacturerSpecific, ClassId.Version]);
  questioner.noteMissing({ endpoint: rootOf(node) }, 'Node information');
}
