import { powerlevel, TestStatus } from '../../../command-classes/powerlevel';
import { SECOND } from '../../../../core/clock';
import { on, type Behaviour } from '../behaviour';

const { Set, Get, Report, TestNodeSet, TestNodeGet, TestNodeReport } = powerlevel.commands;

const TEST_FRAME_MS = 30;
const NO_TEST = { testNodeId: 0, status: TestStatus.Failed, acknowledged: 0 };

export const powerlevelBehaviour: Behaviour = {
  classId: powerlevel.id,
  handlers: [
    on(Get, (_, { device }) => Report({ reduction: device.powerReductionDb, seconds: 0 })),
    on(Set, ({ reduction, seconds }, { device }) => {
      device.powerReductionDb = reduction;
      device.after(seconds * SECOND, () => (device.powerReductionDb = 0));
    }),
    on(TestNodeGet, (_, { state }) => TestNodeReport((state.powerTest as typeof NO_TEST | undefined) ?? NO_TEST)),
    on(TestNodeSet, ({ testNodeId, reduction, frames }, { device, state }) => {
      state.powerTest = { testNodeId, status: TestStatus.InProgress, acknowledged: 0 };
      device.after(frames * TEST_FRAME_MS, () => {
        const heard = Array.from({ length: frames }, () =>
          device.world.radio.testFrame(device.id, testNodeId, reduction),
        );
        const acknowledged = heard.filter(Boolean).length;
        state.powerTest = { testNodeId, status: acknowledged ? TestStatus.Success : TestStatus.Failed, acknowledged };
      });
    }),
  ],
};
