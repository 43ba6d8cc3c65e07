import { afterEach, expect, test } from 'vitest';
import { systemClock } from '../../src/lib/core/clock';
import { startApp } from '../support/app';
import { closeAll, relayTo } from '../support/loopback';
import { LOGIN, startMosquitto } from '../support/mosquitto';
import { eventually } from '../support/virtual-timers';

afterEach(closeAll);

test('a rule publishes to a real Mosquitto, and its run fails where the topic is bad or the broker is gone', async () => {
  const broker = await startMosquitto();
  const { waveport, session } = startApp({ clock: systemClock, network: await relayTo([`127.0.0.1:${broker.port}`]) });
  const { id } = await waveport.addSystem({ type: 'mqtt', address: `mqtt://127.0.0.1:${broker.port}`, ...LOGIN });
  const { seen } = await broker.client('rules/#');
  await waveport.saveRules(
    'S',
    `rule('Tell', { async run() {
       await mqtt.publish('rules/passing', '21 °C ☀');
       await mqtt.publish('rules/kept', { on: true }, { retain: true });
     } });
     rule('Wild', { run: () => mqtt.publish('rules/#', 1) });`,
  );
  await waveport.setAutomation(true);
  async function ends(rule, outcome) {
    await waveport.runRule('S', rule);
    const rules = await session.rules();
    await eventually(() => expect(rules.runs('S', rule)[0]).toMatchObject(outcome));
  }

  await ends('Wild', { outcome: 'failed', why: expect.stringContaining('no + or #') });
  await ends('Tell', { outcome: 'done' });
  await eventually(() =>
    expect(Object.fromEntries(seen)).toEqual({ 'rules/passing': '21 °C ☀', 'rules/kept': '{"on":true}' }),
  );
  const later = await broker.client('rules/#');
  await later.tell('rules/last', 'x', false);
  await eventually(() => expect([...later.seen.keys()]).toEqual(['rules/kept', 'rules/last']));

  await broker.stop();
  await ends('Tell', { outcome: 'failed', why: expect.stringMatching(/connect|closed/i) });
  await waveport.removeSystem(id);
});
