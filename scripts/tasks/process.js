import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** A failure whose message says all that there is to say, so that no stack is printed. */
export class TaskError extends Error {}

/** Runs a program to its end. With `output`, an array, what it prints is collected there. */
export function run(command, args, { env, output, ...options } = {}) {
  const stdio = output ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const child = spawn(command, args, { stdio, env: { ...process.env, ...env }, ...options });
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => output.push(chunk));
  const stop = () => child.kill();
  process.once('SIGTERM', stop);
  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(new TaskError(`Could not start ${command}: ${error.message}`)));
    child.on('close', (status, signal) => {
      process.off('SIGTERM', stop);
      const program = command === process.execPath ? args[0] : command;
      if (status === 0) resolve();
      else reject(new TaskError(`${program} ended with ${signal ?? `status ${status}`}.`));
    });
  });
}

/** Runs a dependency's program with this Node, which needs no shell on any system. */
export function tool(name, args, options) {
  const folder = join('node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const script = typeof bin === 'string' ? bin : Object.values(bin)[0];
  return run(process.execPath, [join(folder, script), ...args], options);
}

/** Runs named jobs in their order, one for each core. All of them run, and the output of those that fail is printed last. */
export async function inParallel(jobs) {
  const waiting = Object.entries(jobs).values();
  const failures = [];
  const work = async () => {
    for (const [name, job] of waiting) {
      const [output, started] = [[], Date.now()];
      console.log(`Starting: ${name}`);
      const error = await job({ output }).catch((cause) => cause);
      console.log(`\n${error ? 'FAILED' : 'Passed'}: ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
      if (error) failures.push(`Output of ${name}:\n${Buffer.concat(output)}${error.message}`);
      else console.log(`${Buffer.concat(output)}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failures.length > 0) throw new TaskError(failures.join('\n\n'));
}
