/** From `identified` to `complete`. */
import { needsBasic, usesBasic } from '../../../command-classes/basic';
import type { Step } from '../../../command-classes/framework/class';
import { ClassId } from '../../../command-classes/framework/ids';
import { classById, loadClasses } from '../../../command-classes/loaded';
import { version } from '../../../command-classes/version';
import { SECOND, waitFor } from '../../../../core/clock';
import {
  addClasses,
  applyClassQuirks,
  loadClassesOf,
  mirroredEndpoints,
  removeValues,
  setVersion,
  supports,
} from '../../state/endpoints';
import { Priority } from '../../radio/scheduler';
import { rootOf } from '../../state';
import type { Place } from '../../state/view';
import { appliesTo, plannedSteps, type PlannedStep } from '../../state/plan';
import { dropHintedEndpoints } from './unconfirmed';
import type { Questioner } from './questioner';
import { findSecureEndpointClasses } from './security';

/** A run of steps, and the stretch of the progress bar that it fills. */
interface Round {
  takes(planned: PlannedStep): boolean;
  progress: [from: number, to: number];
}

const ENDPOINTS: Round = { takes: ({ place }) => place.classId === ClassId.MultiChannel, progress: [0.1, 0.15] };
const STATE: Round = { takes: ({ step }) => step.stage === 'usable' && !step.secondary, progress: [0.15, 0.4] };
const OTHER_READINGS: Round = { takes: ({ step }) => step.secondary === true, progress: [0.4, 0.5] };
const SETTINGS: Round = { takes: ({ step }) => step.stage === 'complete' && !step.describes, progress: [0.5, 0.9] };
const DESCRIPTIONS: Round = { takes: ({ step }) => step.describes === true, progress: [0.9, 0.99] };

/** Past this, the interview goes on without the database, and is redone if a definition then turns up. */
const DEFINITION_WAIT_MS = 5 * SECOND;

export async function makeUsable(questioner: Questioner): Promise<void> {
  const { radio, node } = questioner;
  const { network } = radio;
  if (supports(rootOf(node), ClassId.Version)) {
    await questioner.run('firmware', versionPlace(questioner), {
      stage: 'usable',
      scope: 'device',
      run: ({ ask }) => ask(version.commands.Get()),
    });
  }
  await awaitDefinition(questioner, network.lookUp(node));
  node.interview.definitionId = node.definitionId;
  applyClassQuirks(node, network.quirksOf(node));

  await runSteps(questioner, ENDPOINTS);
  if (node.hint) dropHintedEndpoints(node);
  await loadClassesOf(node);
  await findSecureEndpointClasses(questioner);
  for (const endpoint of Object.values(node.endpoints)) if (needsBasic(endpoint)) addClasses(endpoint, [ClassId.Basic]);
  applyClassQuirks(node, network.quirksOf(node));
  await loadClassesOf(node);
  dropGuesses(questioner);
  await announceScenes(questioner);
  await runSteps(questioner, STATE);
  await runSteps(questioner, OTHER_READINGS);
}

/** What a device reported before its endpoints and classes were known would otherwise show twice. */
function dropGuesses({ radio, node }: Questioner): void {
  const quirks = radio.network.quirksOf(node);
  const keepsBasic = node.hint || [quirks.basicSet, quirks.basicReport].includes('report');
  removeValues(node, (index, classId) => {
    const [endpoint, commandClass] = [node.endpoints[index], classById(classId)];
    if (!endpoint || !commandClass) return false;
    if (classId === ClassId.Basic && !keepsBasic && !usesBasic({ endpoint, quirks })) return true;
    return index === 0 && mirroredEndpoints(node, commandClass, quirks).length > 0;
  });
}

/** So that a rule can name a remote's scene before its first press. */
async function announceScenes({ radio, node }: Questioner): Promise<void> {
  const classId = ClassId.SceneActivation;
  if (!node.nodeInfo?.controlled.includes(classId)) return;
  await loadClasses([classId]);
  radio.interpreter.apply({ node, endpoint: rootOf(node), classId }, classById(classId)?.whereSent ?? []);
}

export async function complete(questioner: Questioner): Promise<void> {
  const { radio, node, signal } = questioner;
  await awaitDefinition(questioner, radio.network.definition(node));
  await runSteps(questioner, SETTINGS);
  // Waiting here, and not on a twin's open question, lets the node go ahead when it comes on screen.
  await radio.inTurn(node, { priority: Priority.Describe, signal }, async () => {});
  await runSteps(questioner, DESCRIPTIONS);
  for (const endpoint of Object.values(node.endpoints)) {
    for (const classId of Object.keys(endpoint.classes).map(Number)) {
      if ((classById(classId)?.version ?? 1) > 1)
        await learnVersion(questioner, { node, endpoint, classId }, { stage: 'complete', describes: true });
    }
  }
  // The full firmware version can select another definition.
  await awaitDefinition(questioner, radio.network.lookUp(node));
}

async function awaitDefinition({ radio, signal }: Questioner, loading: Promise<unknown>): Promise<void> {
  const listen = (deliver: (done: unknown) => void): (() => void) => (void loading.then(deliver), () => {});
  await waitFor(radio.clock, DEFINITION_WAIT_MS, listen, signal);
}

async function runSteps(questioner: Questioner, { takes, progress: [from, to] }: Round): Promise<void> {
  const { radio, node } = questioner;
  await loadClassesOf(node);
  const steps = plannedSteps(node, radio.network.quirksOf(node)).filter(takes);
  for (const [at, planned] of steps.entries()) {
    const { id, place, step } = planned;
    // A description's answer may tell the version by itself.
    if (!step.describes || step.since) await learnVersion(questioner, place, step);
    if (appliesTo(planned)) await questioner.run(id, place, step);
    node.interview.progress = from + ((to - from) * (at + 1)) / steps.length;
  }
}

/** Asked just before the class is first needed, so that the rest doesn't delay `usable`. */
async function learnVersion(
  questioner: Questioner,
  { node, endpoint, classId }: Place,
  { stage, describes }: Pick<Step, 'stage' | 'describes'>,
): Promise<void> {
  const supported = endpoint.classes[classId];
  if (!supported || supported.unlisted || supported.version !== undefined) return;
  const known = Object.values(node.endpoints).find(({ classes }) => classes[classId]?.version)?.classes[classId]
    ?.version;
  if (known) return void (supported.version = known);
  const canAsk = supports(rootOf(node), ClassId.Version);
  // Its steps take an unknown version for 1, and the encapsulation has to agree with them.
  if (!canAsk && classId === ClassId.MultiChannel) setVersion(node, classId, 1);
  if (!canAsk || classById(classId)?.version === 1) return;
  await questioner.run(`version:${classId}`, versionPlace(questioner), {
    stage,
    describes,
    scope: 'model',
    async run({ ask }) {
      const report = await ask(version.commands.CommandClassGet({ classId }));
      if (report) setVersion(node, classId, report.version);
      // Version 1 of Multi Channel is another protocol, and long extinct in new devices.
      else if (classId === ClassId.MultiChannel) setVersion(node, classId, 2);
    },
  });
}

function versionPlace({ node }: Questioner): Place {
  return { node, endpoint: rootOf(node), classId: ClassId.Version };
}
