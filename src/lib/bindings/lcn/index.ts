import { SECOND } from '../../core/clock';
import type { Binding } from '../../home/binding';
import { checkSettings, PCK_PORT, type Settings } from './settings';
import { LcnSystem } from './system';

const SEARCH = { host: '234.5.6.7', port: 4220, ms: 3 * SECOND };
const SERVICES_REQUEST = [
  '<?xml version="1.0" encoding="UTF-8"?>',
  '<ServicesRequest xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="servicesrequest.xsd">',
  '<Version major="1" minor="0" />',
  '<Requester requestId="1" type="Waveport" major="1" minor="0">Waveport</Requester>',
  '<Requests><Request xsi:type="EnumServices" major="1" minor="0" name="LcnPchkBus" /></Requests>',
  '</ServicesRequest>',
].join('');

export interface FoundGateway {
  /** Its MAC address, by which openHAB names it. */
  id?: string;
  name?: string;
  address: string;
}

export const binding: Binding<Settings> = {
  check: checkSettings,
  create: (id, settings, services) => new LcnSystem(id, settings, services),
  tasks: {
    async search({ host = SEARCH.host, port = SEARCH.port }, network): Promise<FoundGateway[]> {
      const send = new TextEncoder().encode(SERVICES_REQUEST);
      // A gateway answers a group to the group, and one host to the sender.
      const answers = await network.search({
        ...SEARCH,
        host: String(host),
        port: Number(port),
        send,
        listen: host === SEARCH.host,
      });
      return answers.flatMap(({ host: from, bytes }) => {
        const xml = new TextDecoder().decode(bytes);
        if (!xml.includes('<ServicesResponse')) return [];
        const [id, name, itsPort] = ['machineId', 'machineName', 'localPort'].map(
          (field) => new RegExp(`\\b${field}="([^"]{1,100})"`).exec(xml)?.[1],
        );
        return { id: id?.replaceAll(':', ''), name, address: `tcp://${from}:${Number(itsPort) || PCK_PORT}` };
      });
    },
  },
};
