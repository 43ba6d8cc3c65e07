import { at, listAt, parseMessage, textAt, type Json } from '../tree';
import { LineServer, type Client } from './server';

const link = (href: string): Json => ({ href });

function device(id: number, Name: string, DeviceType: string, more: Json): Json {
  return { href: `/device/${id}`, Name, DeviceType, AssociatedArea: link('/area/2'), ...more };
}

/** A Caseta bridge, behind the TLS that the relay takes off. */
export class SimulatedLeapBridge extends LineServer {
  readonly zones: Record<string, Json> = { 1: { Level: 0 }, 2: { FanSpeed: 'Off' }, 3: { Level: 100 } };
  /** The body of the answer to each address. */
  readonly lists: Record<string, unknown> = {
    '/server/1/status/ping': { PingResponse: { LEAPVersion: 1.115 } },
    '/area': { Areas: [{ href: '/area/2', Name: 'Küche' }] },
    '/device': {
      Devices: [
        device(5, 'Lights', 'WallDimmer', { LocalZones: [link('/zone/1')] }),
        device(6, 'Fan', 'CasetaFanSpeedController', { LocalZones: [link('/zone/2')] }),
        device(7, 'Shade', 'SerenaRollerShade', { LocalZones: [link('/zone/3')] }),
        device(8, 'Pico', 'Pico2Button', { ButtonGroups: [link('/buttongroup/2')] }),
      ],
    },
    '/button': {
      Buttons: [0, 2].map((n) => ({ href: `/button/${101 + n}`, ButtonNumber: n, Parent: link('/buttongroup/2') })),
    },
    '/virtualbutton': { VirtualButtons: [{ href: '/virtualbutton/1', Name: 'Dinner', IsProgrammed: true }] },
    '/occupancygroup': {
      OccupancyGroups: [
        { href: '/occupancygroup/2', AssociatedSensors: [{}], AssociatedAreas: [{ Area: link('/area/2') }] },
      ],
    },
    '/occupancygroup/status': {
      OccupancyGroupStatuses: [{ OccupancyGroup: link('/occupancygroup/2'), OccupancyStatus: 'Occupied' }],
    },
  };

  press(button: number, EventType = 'Press'): void {
    const Body = { ButtonStatus: { Button: link(`/button/${button}`), ButtonEvent: { EventType } } };
    this.report(JSON.stringify({ CommuniqueType: 'UpdateResponse', Header: { StatusCode: '200 OK' }, Body }));
  }

  protected answer(client: Client, line: string): void {
    const request = parseMessage(line);
    const Body = this.#bodyFor(textAt(request, 'Header', 'Url') ?? '', at(request, 'Body', 'Command'));
    const CommuniqueType = Body
      ? textAt(request, 'CommuniqueType')?.replace('Request', 'Response')
      : 'ExceptionResponse';
    const Header = { ...(at(request, 'Header') as Json), StatusCode: Body ? '200 OK' : '404 NotFound' };
    this.say(client, JSON.stringify({ CommuniqueType, Header, Body }));
  }

  #bodyFor(url: string, command: unknown): unknown {
    const [, sort = '', id = ''] = url.split('/');
    const zone = sort === 'zone' && this.zones[id];
    if (!zone) return this.lists[url] ?? (sort.endsWith('button') ? {} : undefined);
    const Level = at(listAt(command, 'Parameter')[0], 'Value') ?? at(command, 'DimmedLevelParameters', 'Level');
    Object.assign(zone, Level !== undefined && { Level }, at(command, 'FanSpeedParameters'));
    return { ZoneStatus: { ...zone, Zone: link(`/zone/${id}`) } };
  }
}
