/** The demo's broker, with three made-up devices that announce themselves in the three usual styles. */
import { SECOND, type Clock } from '../../../core/clock';
import type { SimulatedSystem } from '../../../home/binding';
import { fieldsIn } from '../components/component';
import { SimulatedBroker } from './broker';

const ANSWER_MS = 80;
const REPORT_MS = 30 * SECOND;

const measure = (device_class: string, unit_of_measurement: string): object => ({
  p: 'sensor',
  device_class,
  unit_of_measurement,
  unique_id: `weather-${device_class}`,
  value_template: `{{ value_json.${device_class} | round(1) }}`,
});

const ANNOUNCEMENTS = {
  'light/lantern': {
    name: null,
    schema: 'json',
    state_topic: 'zigbee/lantern',
    command_topic: 'zigbee/lantern/set',
    brightness_scale: 254,
    supported_color_modes: ['hs', 'color_temp'],
    device: { identifiers: ['lantern'], name: 'Pergola lantern', model: 'Zigbee bulb' },
  },
  'switch/fountain': {
    '~': 'fountain',
    cmd_t: '~/set',
    stat_t: '~/state',
    avty_t: '~/status',
    dev: { ids: 'fountain', name: 'Courtyard fountain', mdl: 'Wi-Fi relay' },
  },
  'device/weather': {
    dev: { ids: 'weather', name: 'Weather mast', mdl: 'Weather station' },
    o: { name: 'weather' },
    stat_t: 'weather/state',
    cmps: { temperature: measure('temperature', '°C'), humidity: measure('humidity', '%') },
  },
};

export function simulate(clock: Clock): SimulatedSystem {
  const broker = new SimulatedBroker();
  const tell = (topic: string, state: unknown): void =>
    broker.publish(topic, typeof state === 'string' ? state : JSON.stringify(state), true);
  for (const [path, config] of Object.entries(ANNOUNCEMENTS)) tell(`homeassistant/${path}/config`, config);

  const lantern = { state: 'ON', brightness: 152, color_mode: 'color_temp', color_temp: 370, color: { h: 32, s: 60 } };
  tell('zigbee/lantern', lantern);
  tell('fountain/status', 'online');
  tell('fountain/state', 'OFF');
  broker.events.on('message', ({ topic, payload }) => {
    if (topic === 'fountain/set') clock.after(ANSWER_MS, () => tell('fountain/state', payload));
    if (topic !== 'zigbee/lantern/set') return;
    const wish = fieldsIn(payload) ?? {};
    const color_mode = wish.color ? 'hs' : wish.color_temp ? 'color_temp' : lantern.color_mode;
    clock.after(ANSWER_MS, () => tell('zigbee/lantern', Object.assign(lantern, wish, { color_mode })));
  });

  let cancel = (): void => {};
  const report = (round: number): void => {
    tell('weather/state', { temperature: 11 + Math.sin(round / 9) * 2, humidity: 72 - Math.sin(round / 9) * 6 });
    cancel = clock.after(REPORT_MS, () => report(round + 1));
  };
  report(0);
  return {
    settings: { type: 'mqtt', address: 'mqtt://broker.invalid:1883' },
    network: broker.network,
    stop() {
      cancel();
      broker.cutOff();
    },
  };
}
