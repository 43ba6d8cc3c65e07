import { houseOf, MockStick } from '../../mock';
import { dumpBehaviour } from './answers';
import { readDump } from './dump';
import { modelOf } from './model';

export const FIRST_NODE = 2;

/** A stick with one device for each dump, numbered from `FIRST_NODE`. */
export async function mockOfDumps(names: string[]) {
  const dumps = names.map(readDump);
  const models = Object.fromEntries(names.map((name, at) => [name, modelOf(dumps[at])]));
  const nodes = names.map((model, at) => ({ id: FIRST_NODE + at, model }));
  const mock = await MockStick.start({ ...houseOf([]), models, nodes }, { hopMs: 0 });
  dumps.forEach((dump, at) => mock.device(FIRST_NODE + at).node.defineBehavior(dumpBehaviour(dump)));
  return mock;
}
