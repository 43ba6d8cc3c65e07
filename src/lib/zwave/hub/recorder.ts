import type { Asker, ClassView } from '../command-classes/framework/class';
import type { DeviceDefinition } from '../command-classes/framework/definition';
import { valueId, type Change, type Endpoint, type Hint } from '../command-classes/framework/model';
import { classById } from '../command-classes/parse';
import type { NodeEvent, NodeState } from '../network/state';
import { homeOf, rootRepeats } from '../network/state/endpoints';
import type { Said } from './classes/translator';

export interface HubContext {
  /** Who knew it, as a page says it: `Z-Wave JS's cache`. */
  source: string;
  /** When the hub knew it, for what has no time of its own. */
  at: number;
  ownNodeId: number;
  definition?: DeviceDefinition;
}

/** Writes what a hub knew of one class on one endpoint into a node, marked with its source. */
export class Recorder {
  /** The ids of the values that have been set. */
  readonly valueIds = new Set<string>();
  readonly events: NodeEvent[] = [];
  readonly view: ClassView;

  constructor(
    private readonly node: NodeState,
    private readonly endpoint: Endpoint,
    private readonly classId: number,
    private readonly context: HubContext,
    /** The keys of values that are only announced, whatever a report says of them. */
    private readonly unread: string[] = [],
  ) {
    const supported = (endpoint.classes[classId] ??= { unlisted: true });
    this.view = {
      nodeId: node.id,
      ownNodeId: context.ownNodeId,
      endpoint,
      device: node,
      version: supported.version ?? 1,
      facts: (supported.facts ??= {}),
      definition: context.definition,
      quirks: context.definition?.quirks ?? {},
      now: context.at,
      value: (key) => node.values[valueId(endpoint.index, classId, key)]?.value,
    };
  }

  /** Gets no answers, so a step that is run with it only announces its values. */
  get silentAsker(): Asker {
    return { ...this.view, ask: async () => undefined, askAll: async () => [], apply: (...all) => this.record(all) };
  }

  /** `at` is when the hub read it, where the hub has noted that. */
  record(all: Said | Said[], at?: number): void {
    for (const said of [all].flat()) {
      if (!said) continue;
      const changes = 'kind' in said ? [said] : (classById(this.classId)?.changes?.(said, this.view) ?? []);
      for (const change of changes) this.#apply(change, at);
    }
  }

  #apply(change: Change, at: number | undefined): void {
    const { node, endpoint, classId: commandClass, context } = this;
    const hint: Hint = { source: context.source, at: at ?? context.at };
    switch (change.kind) {
      case 'value': {
        const { key, value, meta, impossible } = change;
        const { quirks } = this.view;
        const home = homeOf(node, endpoint.index, commandClass, key, quirks);
        const id = valueId(home, commandClass, key);
        const identity = { id, endpoint: home, commandClass, key, writable: meta.writable ?? false };
        const twin = home !== 0 && rootRepeats(commandClass, quirks) ? valueId(0, commandClass, key) : id;
        const known = node.values[id] ?? node.values[twin];
        if (twin !== id) delete node.values[twin];
        if (impossible !== undefined) {
          node.values[id] = { value: null, ...known, ...meta, ...identity, impossible, hint };
        } else if (value === undefined || this.unread.includes(key)) {
          node.values[id] = { value: null, ...known, ...meta, ...identity, ...(known?.alert && { alert: true }) };
        } else {
          node.values[id] = { ...meta, ...identity, value, hint, ...(at !== undefined && { updated: at }) };
          this.valueIds.add(id);
        }
        break;
      }
      case 'event':
        this.events.push({ ...change.event, at: hint.at, nodeId: node.id, endpoint: endpoint.index, commandClass });
        break;
      case 'facts':
        Object.assign(this.view.facts, change.facts);
        break;
      case 'device':
        Object.assign(node, change.facts);
        break;
      case 'parameter':
        endpoint.parameters[change.number] = { ...endpoint.parameters[change.number], ...change.parameter, hint };
        break;
      case 'group':
        endpoint.groups[change.id] = {
          ...endpoint.groups[change.id],
          ...change.group,
          ...(change.group.members && { hint }),
        };
        break;
    }
  }
}
