<!-- @component Reads or writes any parameter by its number, whether or not the definition knows it. -->
<script lang="ts">
  import { hasClass } from '../../zwave/command-classes/framework/named';
  import type { NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { Button, Card, Field, Select, Toggle } from '../kit';
  import { network } from '../network.svelte';
  import { writeParameter } from './write';

  let { node }: { node: NodeState } = $props();

  const SIZES = [
    { value: 0, label: 'As reported' },
    { value: 1, label: '1 byte' },
    { value: 2, label: '2 bytes' },
    { value: 4, label: '4 bytes' },
  ];
  const OUTCOMES = {
    queued: 'Queued until the device wakes.',
    confirmed: 'Written and confirmed.',
    unconfirmed: 'Sent, but the device did not confirm it.',
  };

  let chosen = $state<number>();
  let number = $state<number | null>(null);
  let value = $state<number | null>(null);
  let size = $state(0);
  let unchecked = $state(false);
  let outcome = $state('');

  const endpoints = $derived(
    Object.values(node.endpoints)
      .filter((each) => hasClass(each, 'Configuration'))
      .map(({ index }) => ({ value: index, label: index === 0 ? 'Whole device' : `Endpoint ${index}` })),
  );
  const endpoint = $derived((endpoints.find(({ value }) => value === chosen) ?? endpoints[0])?.value);
  const disabled = $derived(!network.connected || number === null);

  async function read(): Promise<void> {
    if (number === null) return;
    outcome = '';
    const answer = await api.readParameter(node.id, number, { endpoint });
    if (answer) value = answer.value;
    outcome = answer ? `Parameter ${number} is ${answer.value}, with a size of ${answer.size}.` : OUTCOMES.queued;
  }

  async function write(): Promise<void> {
    if (number === null || value === null) return;
    outcome = '';
    const result = await writeParameter(node.id, number, value, { endpoint, size: size || undefined, unchecked });
    outcome = result ? OUTCOMES[result.state] : '';
  }
</script>

<Card title="By number" description="For a parameter that the manual lists and this page doesn't.">
  <div class="stack">
    <div class="row bottom">
      {#if endpoints.some((choice) => choice.value > 0)}<Select
          label="Endpoint"
          options={endpoints}
          value={endpoint}
          onchange={(index) => (chosen = index)}
        />{/if}
      <Field label="Parameter number"><input type="number" min="0" max="65535" bind:value={number} /></Field>
      <Field label="Value"><input type="number" bind:value /></Field>
      <Select label="Size" options={SIZES} bind:value={size} />
      <Button {disabled} onclick={read}>Read</Button>
      <Button disabled={disabled || value === null} onclick={write}>Write</Button>
    </div>
    <Toggle label="Allow a value outside the definition's range" bind:checked={unchecked} />
    <p role="status">{outcome}</p>
  </div>
</Card>
