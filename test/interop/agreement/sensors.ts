import { alarmSensor } from '../../../src/lib/zwave/command-classes/alarm-sensor';
import { battery } from '../../../src/lib/zwave/command-classes/battery';
import { binarySensor } from '../../../src/lib/zwave/command-classes/binary-sensor';
import { energyProduction } from '../../../src/lib/zwave/command-classes/energy-production';
import { meter } from '../../../src/lib/zwave/command-classes/meter';
import { multilevelSensor } from '../../../src/lib/zwave/command-classes/multilevel-sensor';
import { notification } from '../../../src/lib/zwave/command-classes/notification';
import { agree, CUT_SHORT, EMPTY_MASK, emptyMask, ODD_SIZE, UNKNOWN_NUMBER } from './agreement';

const [binary, sensor, meters, notify, alarm] = [
  binarySensor.commands,
  multilevelSensor.commands,
  meter.commands,
  notification.commands,
  alarmSensor.commands,
] as const;

export const sensors = [
  agree(binary.Get, 'sensorType'),
  agree(binary.Report, 'triggered:value sensorType:type', {
    except: {
      [UNKNOWN_NUMBER]: ({ sensorType }) => sensorType === 0 || sensorType > 13,
      'We read any state but 0 as triggered; the peer only 255.': (_, [state]) => state > 0 && state < 255,
    },
  }),
  agree(binary.SupportedReport, '', {
    ...emptyMask,
    also: ({ sensorTypes }) => ({ supportedSensorTypes: sensorTypes.filter(Boolean) }),
  }),

  agree(sensor.Get, 'sensorType scale'),
  agree(sensor.Report, 'sensorType:type', {
    also: ({ reading }) => ({ value: reading.value, scale: reading.scale }),
    stricter: ODD_SIZE,
  }),
  agree(sensor.SupportedReport, 'sensorTypes:supportedSensorTypes', emptyMask),
  agree(sensor.ScaleGet, 'sensorType'),
  agree(sensor.ScaleReport, 'sensorType scales:supportedScales'),

  agree(meters.Get, 'scale rateType'),
  agree(meters.Report, 'meterType:type rateType scale value previousValue deltaTime', { stricter: ODD_SIZE }),
  agree(meters.SupportedReport, 'meterType:type resettable:supportsReset scales:supportedScales', {
    also: ({ imports, exports }) => ({ supportedRateTypes: [imports && 1, exports && 2].filter(Boolean) }),
  }),
  agree(meters.Reset, '', {
    also: ({ target }) => ({
      type: target?.meterType,
      scale: target?.scale,
      rateType: target?.rateType,
      targetValue: target?.value,
    }),
    stricter: ODD_SIZE,
  }),

  agree(energyProduction.commands.Get, 'parameter'),
  agree(energyProduction.commands.Report, 'parameter', {
    also: ({ reading }) => ({ value: reading.value, scale: { key: reading.scale } }),
    stricter: ODD_SIZE,
  }),

  agree(alarm.Get, 'sensorType'),
  agree(alarm.Report, 'sensorType', {
    also: ({ state, seconds }) => ({ state: state > 0, duration: seconds || undefined }),
    except: {
      [UNKNOWN_NUMBER]: ({ sensorType }) => sensorType > 5,
      'We list an alarm passed on for another node as an event; the peer drops it.': ({ sourceNodeId }) =>
        sourceNodeId !== 0 && sourceNodeId !== 2,
    },
  }),
  agree(alarm.SupportedReport, 'sensorTypes:supportedSensorTypes'),

  agree(
    battery.commands.Report,
    'level chargingStatus rechargeable backup overheating lowFluid disconnected lowTemperature:lowTemperatureStatus',
    {
      also: ({ replace }) => ({ rechargeOrReplace: replace && Math.min(replace, 2) }),
    },
  ),
  agree(battery.commands.HealthReport, '', {
    also: ({ maximumCapacity, temperature }) => ({
      maximumCapacity: maximumCapacity === 255 ? undefined : maximumCapacity,
      temperature: temperature?.value,
    }),
    except: {
      'We read a missing or empty temperature as unknown; the peer refuses some forms of it.': ({ temperature }) =>
        !temperature,
    },
    stricter: ODD_SIZE,
  }),

  agree(notify.Get, 'notificationType event:notificationEvent', {
    also: ({ alarmType, notificationType }) => ({ alarmType: notificationType === undefined ? alarmType : undefined }),
    except: {
      'The peer drops the event where the type is 255, "the first pending".': ({ notificationType }) =>
        notificationType === 255,
    },
  }),
  agree(
    notify.Report,
    'alarmType alarmLevel notificationStatus notificationType event:notificationEvent eventParameters sequenceNumber',
    {
      except: {
        'We read a notification that ends after its event; the peer takes it for a version 1 alarm.': (_, payload) =>
          payload.length === 6,
        'We accept a report without the sequence number that it announces.': ({ sequenceNumber }, payload) =>
          payload[6] >= 0x80 && sequenceNumber === undefined,
      },
    },
  ),
  agree(notify.Set, 'notificationType', {
    also: ({ notificationStatus }) => ({ notificationStatus: notificationStatus === 255 }),
  }),
  agree(notify.SupportedReport, 'v1Alarms:supportsV1Alarm notificationTypes:supportedNotificationTypes', {
    except: { [EMPTY_MASK]: (_, [length]) => (length & 0x1f) === 0 },
  }),
  agree(notify.EventSupportedGet, 'notificationType'),
  agree(notify.EventSupportedReport, 'notificationType events:supportedEvents', { stricter: CUT_SHORT }),
];
