import type { Clock } from '../../../core/clock';
import type { FromSandbox, Request, Task, ToSandbox } from '../protocol';
import { answerTo, Questions } from '../questions';
import { Engine } from './engine';
import { ScriptInterpreter } from './interpreter';
import { replay } from './replay';
import type { Outside } from './runner';
import { World } from './world';

/** The sandbox's side of the messages. It gives the function that takes them. */
export async function serveRules(
  interpreterFile: Uint8Array,
  clock: Clock,
  post: (message: FromSandbox) => void,
): Promise<(message: ToSandbox) => void> {
  let busy: string | undefined;
  const setBusy = (script: string | undefined): void => post({ type: 'busy', script: (busy = script) });
  const interpreter = await ScriptInterpreter.start(interpreterFile, {
    entering(script) {
      if (busy === undefined) queueMicrotask(() => setBusy(undefined));
      if (busy !== script) setBusy(script);
    },
    crashed: (why) => post({ type: 'crashed', why }),
  });
  const questions = new Questions<Request>(post);
  const outside: Outside = { clock, report: post, ask: (request) => questions.ask(request) };
  const engine = new Engine(interpreter, new World(), outside);

  function carryOut(task: Task): unknown {
    switch (task.task) {
      case 'load':
        return engine.load(task.script);
      case 'unload':
        return engine.unload(task.script);
      case 'enable':
        return engine.enable(engine.rule(task.script, task.rule), task.on);
      case 'run':
        return engine.runNow(engine.rule(task.script, task.rule));
      case 'try':
        return replay(interpreter, engine, outside, task.script, task.from);
    }
  }

  return (message) => {
    if (message.type === 'answer') questions.settle(message);
    else if (message.type === 'question') void answerTo(message.id, () => carryOut(message.question)).then(post);
    else engine.take(message);
  };
}
