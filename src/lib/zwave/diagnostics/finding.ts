import type { AssociationTarget } from '../command-classes/framework/model';
import type { NodeObservations, Observations } from './observations';

export type FindingKind =
  | 'dead-node'
  | 'ghost-node'
  | 'weak-link'
  | 'unstable-route'
  | 'single-repeater'
  | 'chatty-node'
  | 's0-overhead'
  | 'bad-reports'
  | 'noise'
  | 'jammed-stick'
  | 'serial-errors'
  | 'stick-firmware'
  | 'wrong-region'
  | 'no-suc'
  | 'missing-lifeline'
  | 'stale-association'
  | 'wakeup-target'
  | 'overdue-sleeper'
  | 'low-battery'
  | 'missing-key'
  | 'insecure-lock'
  // Only a Zniffer's capture shows these.
  | 'lossy-hop'
  | 'calls-gone-node'
  | 'explorer-storm'
  | 'beamed-often'
  | 'slow-link'
  | 's2-resync'
  | 'air-time'
  | 'busy-neighbour';

/** Both run from most to least. */
export const SEVERITIES = ['critical', 'warning', 'note'] as const;
export const CONFIDENCES = ['high', 'medium', 'low'] as const;
export type Severity = (typeof SEVERITIES)[number];
export type Confidence = (typeof CONFIDENCES)[number];

/** What a finding's button does. `open` leads to the page where the user does the rest. */
export type Fix = { label: string } & (
  | { kind: 'open'; page: string }
  | { kind: 'ping'; nodeId: number }
  | { kind: 'heal'; nodeIds: number[] }
  | { kind: 'remove-failed'; nodeId: number }
  | { kind: 'set-parameter'; nodeId: number; parameter: number; mask?: number; value: number }
  | { kind: 'repair-lifelines'; nodeId: number }
  | {
      kind: 'remove-associations';
      nodeId: number;
      members: { endpoint: number; group: number; target: AssociationTarget }[];
    }
  | { kind: 'set-wake-up'; nodeId: number; interval: number; target: number }
  | { kind: 'become-suc' }
);

export interface Finding {
  kind: FindingKind;
  severity: Severity;
  confidence: Confidence;
  /** The node that it is about comes first. Empty where it is about the stick. */
  nodeIds: number[];
  /** What is wrong, in one sentence. */
  title: string;
  evidence: string[];
  /** What to do about it. */
  advice: string;
  fix?: Fix;
}

/** Observations with their gaps closed, so that a rule needs no guards for them. */
export interface Scene extends Observations {
  stick: NonNullable<Observations['stick']>;
  nodes: NodeObservations[];
  node(id: number): NodeObservations | undefined;
  /** What to call a node in a sentence. */
  label(id: number): string;
}

export type Rule = (scene: Scene) => Finding[];

/** Makes a rule that looks at each node in turn. */
export function eachNode(
  kind: FindingKind,
  judge: (node: NodeObservations, scene: Scene) => Omit<Finding, 'kind' | 'nodeIds'> | undefined,
): Rule {
  return (scene) =>
    scene.nodes.flatMap((node) => {
      const verdict = judge(node, scene);
      return verdict ? [{ kind, nodeIds: [node.id], ...verdict }] : [];
    });
}

/** Makes a rule about the stick. */
export function ofStick(
  kind: FindingKind,
  judge: (scene: Scene) => Omit<Finding, 'kind' | 'nodeIds'> | undefined,
): Rule {
  return (scene) => {
    const verdict = judge(scene);
    return verdict ? [{ kind, nodeIds: [], ...verdict }] : [];
  };
}

export function sceneOf(observations: Observations): Scene {
  const { stick = {}, nodes = [] } = observations;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const label = (id: number): string => {
    const { name, product } = byId.get(id) ?? {};
    if (id === stick.nodeId) return 'the stick';
    return name || (product ? `${product} (node ${id})` : `Node ${id}`);
  };
  return { ...observations, stick, nodes, node: (id) => byId.get(id), label };
}

/** The same for one trouble in two check-ups. */
export function findingKey({ kind, nodeIds }: Finding): string {
  return `${kind} ${nodeIds[0] ?? 'stick'}`;
}
