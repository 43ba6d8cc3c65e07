import type { ClassCard } from './cards';

export const CLASS_CARDS: ClassCard[] = [
  { classes: [0x26], load: () => import('../controls/LevelCard.svelte') },
  { classes: [0x33], load: () => import('../controls/ColorCard.svelte') },
  { classes: [0x6a, 0x50, 0x91], load: () => import('../controls/CoverCard.svelte') },
  {
    classes: [0x66],
    takes: ({ category }) => category !== 'setting',
    load: () => import('../controls/GarageDoorCard.svelte'),
  },
  { classes: [0x62], takes: ({ key }) => key === 'mode', load: () => import('../controls/LockCard.svelte') },
  {
    classes: [0x40, 0x42, 0x43, 0x44, 0x45, 0x47],
    takes: ({ writable, key }) => writable || key === 'state',
    load: () => import('../controls/ClimateCard.svelte'),
  },
  { classes: [0x6d, 0x64, 0x6e], load: () => import('../controls/ClimateCard.svelte') },
  { classes: [0x46], load: () => import('../controls/ScheduleCard.svelte') },
  { classes: [0x76], load: () => import('../controls/LockCard.svelte') },
  { classes: [0x63], takes: () => false, load: () => import('../controls/access/UserCodeCard.svelte') },
  { classes: [0x83], load: () => import('../controls/access/UsersCard.svelte') },
  { classes: [0x4c], load: () => import('../controls/access/LockLogCard.svelte') },
  { classes: [0x6f], takes: () => false, load: () => import('../controls/access/KeypadCard.svelte') },
  { classes: [0x5b], takes: ({ writable }) => !writable, load: () => import('../controls/ButtonsCard.svelte') },
  { classes: [0x2c], load: () => import('../controls/ScenesCard.svelte') },
  { classes: [0x2d], load: () => import('../controls/GroupScenesCard.svelte') },
  { classes: [0x79], load: () => import('../controls/SoundCard.svelte') },
  {
    classes: [0x6b],
    takes: ({ key }) => /^\d|^openValve$/.test(key),
    load: () => import('../controls/IrrigationCard.svelte'),
  },
  { classes: [0x87], load: () => import('../controls/IndicatorCard.svelte') },
  { classes: [0x81, 0x8a, 0x8b, 0x4e], load: () => import('../controls/ClockCard.svelte') },
  { classes: [0x3d], takes: () => false, load: () => import('../controls/MeterTableCard.svelte') },
];
