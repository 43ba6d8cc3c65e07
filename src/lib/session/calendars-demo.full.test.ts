import { expect, test } from 'vitest';
import { startApp } from '../../../test/support/app';

test('the demo’s scenes and calendars work, and end with it', async () => {
  const { api, waveport, interviewed, store } = startApp();
  await api.connectDemo();
  await interviewed();
  const scenes = await waveport.scenes();
  expect(scenes).toHaveLength(3);
  for (const { name } of scenes) await waveport.recallScene(name);
  const ignored = (await waveport.agenda(7)).events.flatMap(({ commands }) =>
    commands.flatMap((each) => each.ignored ?? []),
  );
  expect([...new Set(ignored)]).toEqual([expect.stringMatching(/authorization code can reach/)]);
  expect(await store.home.records.list('calendar')).toEqual([]);
  await api.disconnect();
  expect([await waveport.scenes(), await waveport.calendars()]).toEqual([[], []]);
});
