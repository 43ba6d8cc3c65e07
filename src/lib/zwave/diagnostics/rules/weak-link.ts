import { isEntryDevice } from '../device-kinds';
import { eachNode, type Finding, type Scene } from '../finding';
import { FEW_FRAMES, isLongRange, isSilent, linkOf, type LinkSummary } from '../link';
import { routeText } from '../../network/state/route-text';
import type { NodeObservations } from '../observations';
import { count } from '../words';
import { goodNoiseFloor, isNoisy, NOISE_FIRST, noiseOf } from './noise';

/** A share of frames. One lost frame alone is never enough. */
const LOSS = { warning: 0.1, critical: 0.4 };
/** The lifeline rating falls to 5 above 100 ms, and to 4 above 250 ms. A repeater may add a little of its own. */
const LATENCY_MS = { note: 100, warning: 250, eachRepeater: 30 };
/** Within a few dB of the least that a receiver hears, which is less at a lower rate and on Long Range. */
export const FAINT_DBM = { fast: -89, slow: -93, longRange: -101 };
/** The lifeline rating falls to 7 below this. */
const GOOD_MARGIN_DB = 17;
/** One or two frames may have met a passing disturbance, and support no finding. */
const LEAST_FRAMES = 3;

interface Symptom {
  serious: boolean;
  text: string;
}

type Check = (link: LinkSummary, node: NodeObservations, scene: Scene) => Symptom | undefined;

/** Losses that all came first, before a clean run, were a stale route or a device without power, and are over. */
const loss: Check = ({ lost, sent }, { transmissions = [] }) => {
  if (lost < 2 || lost / sent < LOSS.warning) return undefined;
  const isOver = sent - lost > LEAST_FRAMES && transmissions.slice(lost).every(({ acknowledged }) => acknowledged);
  return isOver
    ? { serious: false, text: `The first ${lost} of ${count(sent, 'frame')} were lost, and none since.` }
    : { serious: true, text: `${lost} of ${count(sent, 'frame')} were lost.` };
};

const rerouting: Check = ({ rerouted, sent }) =>
  rerouted > 1 && rerouted / sent >= 2 * LOSS.warning
    ? { serious: true, text: `${rerouted} of ${count(sent, 'frame')} needed more than one try.` }
    : undefined;

/** Waking a FLiRS device takes up to a second by design. A log may not say that it is one, but a lock or a battery suggests it. */
function mayNeedBeam(node: NodeObservations): boolean {
  return node.power ? node.power === 'flirs' : isEntryDevice(node) || node.battery !== undefined;
}

const latency: Check = ({ latencyMs = 0, repeaters = [] }, node) => {
  const own = latencyMs - repeaters.length * LATENCY_MS.eachRepeater;
  if (mayNeedBeam(node) || own <= LATENCY_MS.note) return undefined;
  return { serious: own > LATENCY_MS.warning, text: `A frame usually takes ${Math.round(latencyMs)} ms.` };
};

/** The data rate that every device on the route has; undefined where one of them is unknown. */
function possibleSpeed({ repeaters = [] }: LinkSummary, node: NodeObservations, scene: Scene): number | undefined {
  const limits = [node, ...repeaters.map(scene.node)].map((hop) => hop?.maxSpeedKbps ?? NaN);
  return Math.min(...limits) || undefined;
}

function isFaint(link: LinkSummary, node: NodeObservations, scene: Scene): boolean {
  const speed = possibleSpeed(link, node, scene) ?? link.speedKbps ?? 100;
  return (link.rssi ?? 0) <= FAINT_DBM[isLongRange(node) ? 'longRange' : speed < 100 ? 'slow' : 'fast'];
}

const signal: Check = (link, node, scene) => {
  const { rssi } = link;
  const { stick } = scene;
  if (rssi === undefined) return undefined;
  if (isFaint(link, node, scene))
    return { serious: true, text: `Its weakest hop arrives at ${rssi} dBm, close to the least that can be heard.` };
  // Noise has a finding of its own, and is not held against each node.
  const noise = Math.min(noiseOf(stick) ?? -Infinity, goodNoiseFloor(stick));
  if (isLongRange(node) || rssi - noise >= GOOD_MARGIN_DB) return undefined;
  return { serious: false, text: `Its weakest hop arrives at ${rssi} dBm, only ${rssi - noise} dB above the noise.` };
};

const dataRate: Check = (link, node, scene) => {
  const { speedKbps } = link;
  // Where a device's limit is unknown, only the slowest rate is surely a fallback.
  const possible = possibleSpeed(link, node, scene) ?? 40;
  if (speedKbps === undefined || speedKbps >= possible) return undefined;
  return { serious: speedKbps < 40, text: `It has fallen back to ${speedKbps} kbit/s, where ${possible} is possible.` };
};

function remedy(node: NodeObservations, { repeaters = [] }: LinkSummary): Pick<Finding, 'advice' | 'fix'> {
  if (isLongRange(node)) {
    return { advice: 'Long Range uses no repeaters. Move the device or the stick, or take away metal between them.' };
  }
  return {
    advice:
      'Heal it, so that it finds a better route. If it stays weak, put a mains-powered device halfway and heal again.',
    fix: { kind: 'heal', label: 'Heal it', nodeIds: [...repeaters, node.id] },
  };
}

export const weakLink = eachNode('weak-link', (node, scene) => {
  const link = linkOf(node);
  if (!link || link.sent < LEAST_FRAMES || isSilent(node)) return undefined;
  // A frame to a sleeper is lost whenever it has gone back to sleep.
  const checks = node.power === 'sleeper' ? [signal, dataRate] : [loss, rerouting, latency, signal, dataRate];
  const symptoms = checks.flatMap((check) => check(link, node, scene) ?? []);
  if (!symptoms.length) return undefined;

  const faint = isFaint(link, node, scene);
  const drowned = isNoisy(scene.stick) && !faint;
  // A signal's strength hardly varies, while loss and delay take more frames to tell from bad luck.
  const serious = !drowned && (faint || link.sent >= FEW_FRAMES) && symptoms.some((symptom) => symptom.serious);
  const failing = serious && node.power !== 'sleeper' && link.lost > 1 && link.lost / link.sent >= LOSS.critical;
  return {
    severity: failing ? 'critical' : serious ? 'warning' : 'note',
    confidence: link.sent < FEW_FRAMES ? 'low' : symptoms.length > 1 ? 'high' : 'medium',
    title: `The link to ${scene.label(node.id)} ${serious ? 'is weak' : 'could be better'}`,
    evidence: [
      ...symptoms.map(({ text }) => text),
      ...(link.repeaters ? [`Its route is ${routeText(link.repeaters, scene.label)}.`] : []),
    ],
    ...(drowned ? { advice: NOISE_FIRST } : remedy(node, link)),
  };
});
