/** A check-up by way of a running hub. It loads on demand. */
import type { Job } from '../core/job';
import type { CheckUp } from '../zwave/diagnostics/check-up';
import { countersOf } from '../zwave/hub/running/controller';
import type { HubMirror } from '../zwave/hub/running/mirror';
import { surveyHub } from '../zwave/hub/running/survey';
import { conclude, type Sources } from './check-up-run';

export async function runHubCheckUp(mirror: HubMirror, job: Job, sources: Sources): Promise<CheckUp> {
  const { network, chatter } = mirror;
  const measured = await surveyHub(mirror, job, sources.quick);
  const stick = { info: network.info.stick, counters: countersOf(mirror.statistics) };
  return conclude({ network, measured, watch: chatter, stick, hub: true }, sources);
}
