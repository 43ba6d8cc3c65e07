import type { Session } from '../../session/session';

export const PLACE = 'floor-plan-place';

/** Takes a removed node off the floor plan, since its id may go to another device. */
export function watchPlaces({ events, publisher }: Session): void {
  events.on('network', (network) => {
    publisher.bump('floorPlanRevision');
    publisher.bump('placesRevision');
    network?.events.on('removed', (id) => {
      network.records.delete(PLACE, String(id)).then(
        () => publisher.bump('placesRevision'),
        // Where storage fails the page says so already.
        () => {},
      );
    });
  });
}
