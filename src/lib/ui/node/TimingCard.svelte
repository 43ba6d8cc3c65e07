<!-- @component When Waveport asks one device for its state: by polling, and after a command. -->
<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { attempt, Card, Select } from '../kit';
  import { network } from '../network.svelte';
  import { pollChoices } from '../settings/poll-choices';
  import SavedField from '../settings/SavedField.svelte';

  let { node }: { node: NodeState } = $props();

  // Apart from the node, so that a report doesn't overwrite what is being typed.
  const { pollInterval, readBackDelay } = $derived(node);
  const networkDelay = $derived(network.info?.settings.readBackDelay);

  function saveDelay({ value, valueAsNumber, validity }: HTMLInputElement): Promise<void> {
    return api.setReadBackDelay(node.id, value === '' && !validity.badInput ? undefined : valueAsNumber);
  }
</script>

<Card title="Timing">
  <Select
    label="Polling"
    hint="In master mode only."
    options={[{ value: 0, label: 'Never' }, ...pollChoices(pollInterval)]}
    value={pollInterval ?? 0}
    onchange={(seconds) => attempt(() => api.setPolling(node.id, seconds))}
  />
  <SavedField
    label="Read-back delay"
    type="number"
    unit="ms"
    hint="The pause before a command is checked. 0 turns that check off. Left empty, it is the network’s."
    placeholder={String(networkDelay)}
    value={readBackDelay ?? ''}
    onsave={saveDelay}
  />
</Card>
