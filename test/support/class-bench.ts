import { fromHex, toHex } from '../../src/lib/zwave/codec/bytes';
import type { Actor, CommandClass, SetOptions } from '../../src/lib/zwave/command-classes/framework/class';
import { encodeMessage, isAnswerTo, type Message } from '../../src/lib/zwave/command-classes/framework/command';
import type { Change, Happening, Endpoint, ValueMeta } from '../../src/lib/zwave/command-classes/framework/model';
import { classById, parseCommand } from '../../src/lib/zwave/command-classes/parse';
import type { Quirks } from '../../src/lib/zwave/command-classes/framework/quirks';
import { newEndpoint } from '../../src/lib/zwave/network/state';

interface Options {
  version?: number;
  /** The device's reports by question, in hex with a space between bytes. Other questions go unanswered. */
  answers?: Record<string, string | string[]>;
  quirks?: Quirks;
  endpoint?: Partial<Endpoint>;
}

const STICK = {
  homeId: 1,
  manufacturerId: 0,
  productType: 4,
  productId: 4,
  firmware: '7.19',
  library: 'Z-Wave 7.19',
  libraryType: 7,
};

const hexOf = (message: Message) => toHex(encodeMessage(message), ' ');

export function messageFrom(hex: string): Message {
  const { message, invalid } = parseCommand(fromHex(hex));
  if (!message) throw new Error(invalid ?? `${hex} is no known command`);
  return message;
}

/** One class without the driver: bytes go in, and values, events and bytes come out. */
export function benchFor(
  commandClass: CommandClass,
  { version = 1, answers = {}, quirks = {}, endpoint }: Options = {},
) {
  const values: Record<string, ValueMeta & { value: unknown; revert?: object }> = {};
  const events: Happening[] = [];
  const others: Change[] = [];
  const sent: string[] = [];

  function apply(...changes: Change[]) {
    for (const change of changes) {
      if (change.kind === 'value') {
        const value = change.value === undefined ? (values[change.key]?.value ?? null) : change.value;
        values[change.key] = { ...change.meta, value, revert: change.revert };
      } else if (change.kind === 'forget') delete values[change.key];
      else if (change.kind === 'event') events.push(change.event);
      else if (change.kind === 'facts') Object.assign(view.facts, change.facts);
      else others.push(change);
    }
  }

  function receive(command: string | Message) {
    const original = typeof command === 'string' ? messageFrom(command) : command;
    const message = commandClass.translate?.(original, view) ?? original;
    apply(...(classById(message.command.classId)?.changes?.(message, view) ?? []));
  }

  async function askAll(question: Message) {
    sent.push(hexOf(question));
    const reports = [answers[hexOf(question)] ?? []].flat().map(messageFrom);
    reports.forEach(receive);
    return reports.filter((report) => isAnswerTo(question, report)).map(({ fields }) => fields);
  }

  const view = {
    nodeId: 2,
    ownNodeId: 1,
    version,
    facts: {},
    endpoint: { ...newEndpoint(0), classes: { [commandClass.id]: { version } }, ...endpoint },
    device: {},
    definition: undefined,
    quirks,
    now: 0,
    signal: new AbortController().signal,
    value: (key) => values[key]?.value,
    apply,
    askAll,
    ask: async (question) => (await askAll(question))[0],
    async write(message, _, check) {
      const [answer] = await askAll(message);
      return Boolean(await check?.(answer));
    },
    next: async () => undefined,
  } as Actor;

  return {
    view,
    values,
    events,
    /** The changes that are neither values, events nor facts. */
    others,
    receive,
    /** The controller's reply to a device's question, in hex. */
    reply(question: string | Message) {
      const message = typeof question === 'string' ? messageFrom(question) : question;
      const reply = commandClass.reply?.(message, view, {
        stick: STICK,
        versionOf: (id) => classById(id)?.version ?? 0,
      });
      return reply && hexOf(reply);
    },
    state: () => Object.fromEntries(Object.entries(values).map(([key, { value }]) => [key, value])),

    /** Gives the questions asked. */
    async interview() {
      for (const stage of ['identified', 'usable', 'complete']) {
        const steps = commandClass.interview?.filter((step) => step.stage === stage && (step.since ?? 1) <= version);
        for (const step of steps ?? []) await step.run(view);
      }
      return sent.splice(0);
    },

    /** Gives the plan, with its commands in hex. */
    set(key: string, value: unknown, options: SetOptions = {}) {
      const plan = commandClass.set(key, value, view, options);
      return { ...plan, send: plan.send.map(hexOf), readBack: plan.readBack.map(hexOf) };
    },

    async act(name: string, input: Record<string, unknown> = {}) {
      const result = await commandClass.actions[name].run(view, input);
      return { result, sent: sent.splice(0) };
    },
  };
}
