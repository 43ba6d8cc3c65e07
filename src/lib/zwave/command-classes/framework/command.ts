import { concat } from '../../codec/bytes';
import { encodeLayout, type Fields, type Layout } from '../../codec/layout';

/** What every command declaration has, whatever its fields. */
export interface AnyCommand {
  readonly classId: number;
  readonly id: number;
  readonly title: string;
  readonly layout: Layout;
  readonly answer?: AnyCommand;
  /** Whether this report belongs to this question, where the report's kind alone doesn't tell. */
  matches?(question: never, report: never): boolean;
  /** Whether more reports of the same answer follow this one. */
  more?(report: never): boolean;
  /** Whether a second copy does it a second time, so that it is never sent again on a doubt. */
  addsUp?(fields: never): boolean;
  /** For a command that only sometimes holds a code: where in these bytes, well formed or not, it may start. */
  secretFrom?(payload: Uint8Array): number | undefined;
}

/** A command with its fields filled in. `R` is the fields of the report that answers it. */
export interface Message<F = object, R = unknown> {
  readonly command: AnyCommand;
  readonly fields: F;
  /** Carries the type only. */
  readonly answerType?: R;
}

/** Call it to make a message. */
export interface Command<F extends object, R = never> extends AnyCommand {
  (...fields: object extends F ? [fields?: F] : [fields: F]): Message<F, R>;
  is(message: Message): message is Message<F, R>;
}

export type FieldsOf<C> = C extends { is(message: Message): message is Message<infer F extends object> } ? F : never;

interface Options<F, R extends object> {
  addsUp?(fields: NoInfer<F>): boolean;
  answer?: Command<R, unknown>;
  matches?(question: NoInfer<F>, report: NoInfer<R>): boolean;
  more?(report: NoInfer<R>): boolean;
  secretFrom?(payload: Uint8Array): number | undefined;
}

type Declare = <L extends Layout, R extends object = never>(
  id: number,
  title: string,
  layout: L,
  options?: Options<Fields<L>, R>,
) => Command<Fields<L>, R>;

/** Gives the function that declares the commands of one class. */
export function commandsOf(classId: number): Declare {
  return (id, title, layout, options) => {
    const command: AnyCommand = Object.assign((fields = {}) => ({ command, fields }), {
      ...options,
      classId,
      id,
      title,
      layout,
      is: (message: Message) => message.command === command,
    });
    return command as never;
  };
}

/** For `matches`: the report repeats this field of its question. */
export function same<Name extends string>(
  name: Name,
): (question: Record<Name, number>, report: Record<Name, number>) => boolean {
  return (question, report) => question[name] === report[name];
}

export function encodeMessage({ command, fields }: Message): Uint8Array {
  return concat([command.classId, command.id], encodeLayout(command.layout, fields as Fields<Layout>));
}

export function isAnswerTo(question: Message, report: Message): boolean {
  const { answer, matches } = question.command;
  return report.command === answer && (matches?.(question.fields as never, report.fields as never) ?? true);
}
