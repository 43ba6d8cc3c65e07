import { expect } from 'vitest';
import { interviewedHouse } from './simulated';

/** A connected, interviewed house, with what a test of adding and removing needs. */
export async function houseWithDoor(spec) {
  const app = await interviewedHouse(spec);
  const { api, clock, house, session } = app;
  const { live } = session.publisher;

  const atStep = async (step) => {
    await clock.until(() => !live.inclusion || live.inclusion.step === step);
    expect(live.inclusion ?? live.lastInclusion).toMatchObject({ step });
    return live.inclusion;
  };
  /** Waits for the run to end, and checks that it left the stick idle and the store in line with it. */
  const ended = async () => {
    await clock.until(() => !live.inclusion);
    if (session.connector.driver) {
      await clock.run(50);
      expect(house.doorway.mode?.kind ?? 'smart-start').toBe('smart-start');
      const stored = await app.store.load(house.stick.memory.homeId);
      const ids = (list) => list.toSorted((a, b) => a - b);
      expect(ids(stored.nodes.map(({ id }) => id))).toEqual(ids([house.stick.id, ...house.stick.memory.nodes.keys()]));
    }
    return live.lastInclusion;
  };
  const setUp = async (nodeId) => {
    await clock.until(() => app.node(nodeId).stage === 'complete' && !app.node(nodeId).awaitsSetUp, 120_000);
    await clock.run(3000);
    return house.device(nodeId);
  };
  /** Starts listening, and presses a new device's button. */
  const offer = async (deviceSpec, newcomerOptions, options) => {
    const newcomer = house.doorway.unbox(deviceSpec, newcomerOptions);
    await api.startInclusion(options);
    house.doorway.press(newcomer);
    return newcomer;
  };
  return { ...app, live, door: house.doorway, atStep, ended, setUp, offer };
}
