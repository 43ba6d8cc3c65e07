import { climate, fan, humidifier, waterHeater } from './air';
import { lawnMower, update, vacuum } from './appliances';
import type { Declaration } from './component';
import { notify, number, pressButton, scene, select, text, toggle } from './controls';
import { cover, valve } from './covers';
import { light } from './light';
import { alarmPanel, lock, siren } from './security';
import { binarySensor, deviceTracker, deviceTrigger, event, picture, sensor, tag } from './sensors';

/** By their names in a discovery topic. */
export const COMPONENTS = new Map<string, Declaration>(
  Object.entries({
    alarm_control_panel: alarmPanel,
    binary_sensor: binarySensor,
    button: pressButton,
    camera: picture,
    climate,
    cover,
    device_automation: deviceTrigger,
    device_tracker: deviceTracker,
    event,
    fan,
    humidifier,
    image: picture,
    lawn_mower: lawnMower,
    light,
    lock,
    notify,
    number,
    scene,
    select,
    sensor,
    siren,
    switch: toggle,
    tag,
    text,
    update,
    vacuum,
    valve,
    water_heater: waterHeater,
  }),
);
