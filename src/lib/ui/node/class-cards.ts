import type { ClassCard } from './cards';

export const CLASS_CARDS: ClassCard[] = [
  { classes: ['MultilevelSwitch'], load: () => import('../controls/LevelCard.svelte') },
  { classes: ['ColorSwitch'], load: () => import('../controls/ColorCard.svelte') },
  {
    classes: ['WindowCovering', 'BasicWindowCovering', 'ManufacturerProprietary'],
    load: () => import('../controls/CoverCard.svelte'),
  },
  {
    classes: ['BarrierOperator'],
    takes: ({ category }) => category !== 'setting',
    load: () => import('../controls/GarageDoorCard.svelte'),
  },
  { classes: ['DoorLock'], takes: ({ key }) => key === 'mode', load: () => import('../controls/LockCard.svelte') },
  {
    classes: [
      'ThermostatMode',
      'ThermostatOperatingState',
      'ThermostatSetpoint',
      'ThermostatFanMode',
      'ThermostatFanState',
      'ThermostatSetback',
    ],
    takes: ({ writable, key }) => writable || key === 'state',
    load: () => import('../controls/ClimateCard.svelte'),
  },
  {
    classes: ['HumidityControlMode', 'HumidityControlSetpoint', 'HumidityControlOperatingState'],
    load: () => import('../controls/ClimateCard.svelte'),
  },
  { classes: ['ClimateControlSchedule'], load: () => import('../controls/ScheduleCard.svelte') },
  { classes: ['Lock'], load: () => import('../controls/LockCard.svelte') },
  { classes: ['UserCode'], takes: () => false, load: () => import('../controls/access/UserCodeCard.svelte') },
  { classes: ['UserCredential'], load: () => import('../controls/access/UsersCard.svelte') },
  { classes: ['DoorLockLogging'], load: () => import('../controls/access/LockLogCard.svelte') },
  { classes: ['EntryControl'], takes: () => false, load: () => import('../controls/access/KeypadCard.svelte') },
  {
    classes: ['CentralScene'],
    takes: ({ writable }) => !writable,
    load: () => import('../controls/ButtonsCard.svelte'),
  },
  { classes: ['SceneActuatorConfiguration'], load: () => import('../controls/ScenesCard.svelte') },
  { classes: ['SceneControllerConfiguration'], load: () => import('../controls/GroupScenesCard.svelte') },
  { classes: ['SoundSwitch'], load: () => import('../controls/SoundCard.svelte') },
  {
    classes: ['Irrigation'],
    takes: ({ key }) => /^\d|^openValve$/.test(key),
    load: () => import('../controls/IrrigationCard.svelte'),
  },
  { classes: ['Indicator'], load: () => import('../controls/IndicatorCard.svelte') },
  {
    classes: ['Clock', 'Time', 'TimeParameters', 'ScheduleEntryLock'],
    load: () => import('../controls/ClockCard.svelte'),
  },
  { classes: ['MeterTableMonitor'], takes: () => false, load: () => import('../controls/MeterTableCard.svelte') },
];
