/** Utility meters and older sensors. */
import { alarmSensor } from '../alarm-sensor';
import { energyProduction } from '../energy-production';
import { meterPulse } from '../meter-pulse';
import { meterTableMonitor } from '../meter-table-monitor';

export const metering = [meterPulse, meterTableMonitor, energyProduction, alarmSensor] as const;
