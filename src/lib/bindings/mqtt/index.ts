import type { Binding } from '../../home/binding';
import { withdrawLater } from './out/announcer';
import { checkSettings, type Settings } from './settings';
import { MqttSystem } from './system';

export type { Listed } from './directory';

export const binding: Binding<Settings> = {
  check: checkSettings,
  secrets: ['key'],
  create: (id, settings, services) => new MqttSystem(id, settings, services),
  missed: withdrawLater,
};
