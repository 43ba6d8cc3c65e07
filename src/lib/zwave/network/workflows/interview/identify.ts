/** From `found` to `identified`: node information, security class, manufacturer and product. */
import { SECOND, sleep } from '../../../../core/clock';
import { WaveportError } from '../../../../core/errors';
import { ClassId } from '../../../command-classes/framework/ids';
import type { AskedNode } from '../../../serial-api/node-information';
import { addClasses, learnNodeInformation } from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { isSleeper, nodeLabel, rootOf } from '../../state';
import { plannedSteps } from '../../state/plan';
import type { Questioner } from './questioner';
import { adopt, examine, findSecurity, isNew, NODE_INFORMATION, offersApplication } from './security';

const NODE_INFORMATION_ATTEMPTS = 2;
/** A sleeper listens for ten seconds after a frame, so the stick's whole wait for a lost answer would outlast it. */
const SLEEPER_ANSWER_MS = 3 * SECOND;
/** A new node is asked again for this long. The pauses stay short, since each frame keeps a sleeper up for ten seconds. */
const NEW_NODE_MS = { patience: 20 * SECOND, pause: SECOND };

export async function identify(questioner: Questioner): Promise<void> {
  const { radio, node } = questioner;
  if (!node.nodeInfo) await askNodeInformation(questioner);
  if (node.nodeInfo) node.interview.missing = node.interview.missing.filter((what) => what !== NODE_INFORMATION);
  if (!node.interview.done.includes('security')) {
    await (isNew(radio, node) ? findSecurityOfNewNode : findSecurity)(questioner);
    if (!node.keyProblem) node.interview.done.push('security');
  }
  for (const { id, place, step } of plannedSteps(node, {})) {
    if (step.stage === 'identified') await questioner.run(id, place, step);
  }
  // Its name appears when the database has loaded; the interview doesn't wait for that.
  void radio.network.lookUp(node);
}

/** libs2 takes up its keys only once its last frame of the exchange is acknowledged, and turns them down until then. */
async function findSecurityOfNewNode(questioner: Questioner): Promise<void> {
  const { radio, node, signal } = questioner;
  const deadline = radio.clock.now() + NEW_NODE_MS.patience;
  let verdict = await examine(questioner);
  while (verdict.keyProblem && verdict.triedAKey && radio.clock.now() < deadline) {
    await sleep(radio.clock, NEW_NODE_MS.pause, signal);
    verdict = await examine(questioner);
  }
  const proved = node.security && node.security !== 'none';
  if (!proved || verdict.keyProblem?.kind !== 'wrong') return adopt(questioner, verdict);
  if (!(await hasDroppedS0(questioner)))
    throw new WaveportError('no-answer', `${nodeLabel(node)} does not answer under the key that it has just proved.`);
  node.setUpProblem =
    'It dropped its S0 key at the last moment, and works without security. Remove it and add it again.';
  adopt(questioner, { security: 'none' });
}

/** Silicon Labs' S0 throws the key away where its proof arrives and is not acknowledged, and then no longer lists S0. */
async function hasDroppedS0(questioner: Questioner): Promise<boolean> {
  const { node } = questioner;
  if (node.security !== 'S0_Legacy') return false;
  await askNodeInformation(questioner);
  const root = rootOf(node);
  if (node.nodeInfo?.supported.includes(ClassId.Security) !== false || !offersApplication(root)) return false;
  delete root.classes[ClassId.Security];
  return true;
}

export async function askNodeInformation(questioner: Questioner): Promise<void> {
  const { radio, node, signal } = questioner;
  const { messenger, presence, stick } = radio;
  const request = (): Promise<AskedNode> => {
    presence.assertListening(node);
    return stick.askForNodeInformation(node.id);
  };
  for (let attempt = 0; attempt < NODE_INFORMATION_ATTEMPTS; attempt++) {
    const { answer } = await radio.inTurn(node, { priority: Priority.Identify, signal }, request);
    const information = await (isSleeper(node)
      ? Promise.race([answer, sleep(radio.clock, SLEEPER_ANSWER_MS, signal)])
      : answer);
    if (information) return learnNodeInformation(node, information);
    // The stick's refusal doesn't say whether the node is gone or only didn't answer; this rejects if it is gone.
    await messenger.send(node, Uint8Array.of(ClassId.NoOperation), { priority: Priority.Identify, signal });
  }
  // Nearly every device has these two, and with them the database can say what it is.
  addClasses(rootOf(node), [ClassId.ManufacturerSpecific, ClassId.Version]);
  questioner.noteMissing({ endpoint: rootOf(node) }, NODE_INFORMATION);
}
