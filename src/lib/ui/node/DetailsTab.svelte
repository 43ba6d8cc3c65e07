<script lang="ts">
  import { deviceClassName } from '../../zwave/command-classes/framework/class-names';
  import { isSleeper, type NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { SECURITY_NAMES, STAGE_WORK } from '../devices/summary';
  import { formatDateTime, formatId, plural } from '../format';
  import { actOnOffer } from '../controls/card';
  import { Button, Card, Facts } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import ClassTable from './ClassTable.svelte';
  import { isDetail } from './layout';
  import TimingCard from './TimingCard.svelte';

  let { node }: { node: NodeState } = $props();

  const { id: nodeId, protocol, interview, stage, serialNumber } = $derived(node);
  const isStick = $derived(nodeId === network.ownNodeId);
  const actions = query(
    () => api.actions(nodeId),
    () => [stage, serialNumber],
  );

  const id = (value: number | undefined): string | undefined => (value === undefined ? undefined : formatId(value));
  const yesNo = (value: boolean | undefined): string | undefined =>
    value === undefined ? undefined : value ? 'Yes' : 'No';

  function lastSeen(): string | undefined {
    if (isStick) return undefined;
    return node.lastSeen === undefined ? 'Never' : formatDateTime(node.lastSeen);
  }

  function listening(): string | undefined {
    if (!protocol) return undefined;
    if (isSleeper(node)) return 'No, it sleeps between wake-ups';
    return protocol.frequentListening ? `FLiRS: it listens every ${protocol.frequentListening} ms` : 'Always';
  }
</script>

<div class="grid">
  <Card title="Identity">
    <Facts
      facts={[
        ['Node id', node.id],
        ['Manufacturer', node.manufacturer],
        ['Product', node.product],
        ['Manufacturer id', id(node.manufacturerId)],
        ['Product type', id(node.productType)],
        ['Product id', id(node.productId)],
        ['Device class', protocol && deviceClassName(protocol.genericClass, protocol.specificClass)],
        ['Firmware', node.firmware && [node.firmware, ...(node.otherFirmware ?? [])].join(', ')],
        ['Hardware', node.hardwareVersion],
        ['Serial number', node.serialNumber],
        ['Definition', node.definitionId],
      ]}
    />
    {#each actions.value?.filter(isDetail) ?? [] as action (action.name)}
      <div>
        <Button small disabled={!network.connected} onclick={() => actOnOffer(nodeId, action)}>{action.label}</Button>
      </div>
    {/each}
  </Card>
  <Card title="Radio">
    <Facts
      facts={[
        ['Listening', listening()],
        ['Routing', yesNo(protocol?.routing)],
        ['Beaming', yesNo(protocol?.beaming)],
        ['Highest speed', protocol && `${protocol.maxSpeedKbps} kbit/s`],
        ['Security', node.security && SECURITY_NAMES[node.security]],
        ['Z-Wave Plus', node.zwavePlus && `Version ${node.zwavePlus.version}`],
        ['Protocol', node.protocolVersion],
        ['SDK', node.sdkVersion],
        ['Last seen', lastSeen()],
        ['Round trip', node.statistics.roundTripMs && `${Math.round(node.statistics.roundTripMs)} ms`],
        ['Interview', node.hint && !node.hint.confirming ? `From ${node.hint.source}` : STAGE_WORK[node.stage]],
      ]}
    />
  </Card>
  {#if !isStick}<TimingCard {node} />{/if}
</div>

{#if interview.missing.length > 0}
  <Card
    title={plural(interview.missing.length, 'unanswered question')}
    description="The interview went on without these answers. Re-interview the device to ask again."
  >
    <ul>
      {#each interview.missing as question, index (index)}<li>{question}</li>{/each}
    </ul>
  </Card>
{/if}

{#if interview.unasked?.length}
  <Card
    title="{plural(interview.unasked.length, 'question')} never asked"
    description="The device left several like them unanswered, so the interview spared it these."
  >
    <ul>
      {#each interview.unasked as question, index (index)}<li>{question}</li>{/each}
    </ul>
  </Card>
{/if}

<ClassTable {node} />
