<script lang="ts">
  import type { LinkCounters } from '../../zwave/serial-api/types';
  import { formatNumber } from '../format';
  import { Facts } from '../kit';

  let { counters }: { counters: LinkCounters } = $props();

  const COUNTERS = {
    sent: 'Frames sent',
    sof: 'Frames received',
    ack: 'Acknowledged (ACK)',
    nak: 'Refused (NAK)',
    can: 'Collisions (CAN)',
    retransmissions: 'Sent again',
    ackTimeouts: 'Never acknowledged',
    checksumErrors: 'Checksum errors',
    outOfFrame: 'Stray bytes',
  };
</script>

<Facts
  facts={Object.entries(COUNTERS).map(([key, name]) => [name, formatNumber(counters[key as keyof typeof COUNTERS])])}
/>
