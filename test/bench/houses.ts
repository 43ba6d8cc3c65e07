/** The houses that `--house` knows by name. */
import { type House, readHouse, referenceHouse } from '../mock';

/** The reference house with another firmware version in each device, so that none may answer for another. */
function unlikeHouse(): House {
  const models = {};
  const nodes = referenceHouse.nodes.map((node) => {
    const model = referenceHouse.models[node.model];
    const [major, minor] = model.firmware.split('.').map(Number);
    const earlierTwins = referenceHouse.nodes.filter((other) => other.model === node.model && other.id < node.id);
    const name = `${node.model} ${node.id}`;
    models[name] = { ...model, firmware: `${major}.${minor + earlierTwins.length}` };
    return { ...node, model: name };
  });
  return { ...referenceHouse, models, nodes };
}

/** The reference house with every third device on a battery, and asleep. */
export function sleepyHouse(): House {
  const models = { ...referenceHouse.models };
  const nodes = referenceHouse.nodes.map((node) => {
    if (node.id % 3 !== 2) return node;
    const model = referenceHouse.models[node.model];
    const name = `sleeping ${node.model}`;
    models[name] = { ...model, commandClasses: { ...model.commandClasses, Battery: 1, 'Wake Up': 2 } };
    return { ...node, model: name };
  });
  return { ...referenceHouse, models, nodes };
}

export const HOUSES: Record<string, House> = {
  reference: referenceHouse,
  small: readHouse(new URL('small-house.json', import.meta.url)),
  unlike: unlikeHouse(),
};
