<script lang="ts">
  import { KINDS, type Kind } from '../../home/model';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { KIND_NAMES } from '../devices/kinds';
  import { attempt, Button, Dialog, Select } from '../kit';

  let { node, onclose }: { node: NodeState; onclose: () => void } = $props();

  const AUTOMATIC = 'automatic' as const;
  const options: { value: Kind | typeof AUTOMATIC; label: string }[] = [
    { value: AUTOMATIC, label: 'What Waveport takes it for' },
    ...KINDS.map((value) => ({ value, label: KIND_NAMES[value] })),
  ];

  const controlled = $derived(
    Object.values(node.endpoints).filter(
      ({ index }) =>
        index === 0 ||
        Object.values(node.values).some((value) => value.endpoint === index && value.category === 'control'),
    ),
  );
</script>

<Dialog title="Show as" {onclose}>
  <div class="stack">
    <p class="muted">
      This picks its icon and its controls, and what rules and exports take it for. Nothing is sent to the device.
    </p>
    {#each controlled as { index, kind } (index)}
      <Select
        label={index === 0 ? 'This device' : (node.endpointLabels?.[index] ?? `Endpoint ${index}`)}
        hint="Now: {KIND_NAMES[(index === 0 ? node.kind : kind) ?? 'other']}"
        {options}
        value={node.shownAs?.[index] ?? AUTOMATIC}
        onchange={(chosen) => attempt(() => api.showAs(node.id, chosen === AUTOMATIC ? undefined : chosen, index))}
      />
    {/each}
    <div><Button variant="primary" onclick={onclose}>Done</Button></div>
  </div>
</Dialog>
