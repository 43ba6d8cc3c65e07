<!-- @component Which of a module's channels are shown, and what they stand for. A module can't be asked for that. -->
<script lang="ts">
  import {
    ALL_CHANNELS,
    channelLabel,
    channelOf,
    takenByShutters,
    type ChannelOptions,
    type Channels,
  } from '../../bindings/lcn/channel-list';
  import type { UnitDetail } from '../../bindings/lcn/unit';
  import { LONGEST_RAMP_SECONDS, UNITS } from '../../bindings/lcn/units';
  import type { Device } from '../../home/model';
  import { waveport } from '../client';
  import Folded from '../controls/Folded.svelte';
  import { attempt, Button, Card, confirm, Field, Select, Toggle } from '../kit';

  let { device }: { device: Device } = $props();

  const CHOICES: Partial<Record<keyof ChannelOptions, [label: string, choices: Record<string, string>]>> = {
    unit: [
      'Unit',
      { '': 'The usual', ...Object.fromEntries(Object.entries(UNITS).map(([name, { label }]) => [name, label])) },
    ],
    controls: ['Moves', { '': 'Itself', both: 'Outputs 1 and 2', all: 'All outputs' }],
    positioning: ['Position sensor', { '': 'None', bs4: 'LCN-BS4', module: 'The module’s own' }],
  };

  const { key, channels } = $derived(device.detail as UnitDetail);
  const usable = $derived(
    ALL_CHANNELS.filter(
      (id) => !takenByShutters(channels).includes(id) && !(key.includes('G') && channelOf(id)?.readOnly),
    ),
  );
  const addable = $derived([
    { value: '', label: 'Choose…' },
    ...usable.filter((id) => !channels[id]).map((value) => ({ value, label: channelLabel(value) })),
  ]);

  const save = (next: Channels): Promise<unknown> =>
    attempt(() => waveport.systemTask(device.system, 'configure', { address: key, channels: next }));
  const change = (id: string, name: string, value: unknown): Promise<unknown> =>
    save({ ...channels, [id]: { ...channels[id], [name]: value || undefined } });
  const hide = (id: string): Promise<unknown> =>
    save(Object.fromEntries(Object.entries(channels).filter(([each]) => each !== id)));

  async function forget(): Promise<void> {
    const message =
      'It leaves the list, with what you have said of its channels. A module that reports again comes back.';
    if (!(await confirm({ title: `Forget ${device.name}?`, message, action: 'Forget', danger: true }))) return;
    await waveport.systemTask(device.system, 'forget', { address: key });
    location.hash = '#/devices';
  }
</script>

<Card>
  <Folded title="Choose its channels: shutters, variables, LEDs and more">
    <div class="divided">
      {#each usable.filter((id) => channels[id]) as id (id)}
        {@const options = channels[id] ?? {}}
        <div class="row bottom" role="group" aria-label="Channel {channelLabel(id)}">
          <strong class="grow">{channelLabel(id)}</strong>
          {#each channelOf(id)?.options ?? [] as name (name)}
            {@const [label, choices] = CHOICES[name] ?? []}
            {#if label && choices}
              <Select
                {label}
                options={Object.entries(choices).map(([value, text]) => ({ value, label: text }))}
                value={String(options[name] ?? '')}
                onchange={(value) => change(id, name, value)}
              />
            {:else if name === 'invert'}
              <Toggle label="Inverted" checked={options.invert === true} onchange={(on) => change(id, name, on)} />
            {:else if name === 'ramp'}
              <Field label="Ramp" unit="s">
                <input
                  type="number"
                  min="0"
                  max={LONGEST_RAMP_SECONDS}
                  step="any"
                  value={options.ramp ?? 0}
                  onchange={(event) => change(id, name, event.currentTarget.valueAsNumber)}
                />
              </Field>
            {:else if options.unit === 'power' || options.unit === 'energy' || id.startsWith('s0')}
              <Field label="Pulses for each kWh">
                <input
                  type="number"
                  min="1"
                  value={options.pulses ?? 1000}
                  onchange={(event) => change(id, name, event.currentTarget.valueAsNumber)}
                />
              </Field>
            {/if}
          {/each}
          <Button small variant="quiet" aria-label="Hide {channelLabel(id)}" onclick={() => hide(id)}>Hide</Button>
        </div>
      {/each}
    </div>
    <div class="row spread bottom">
      <Select
        label="Show another channel"
        options={addable}
        value=""
        onchange={(id) => id && save({ ...channels, [id]: {} })}
      />
      <Button variant="quiet" onclick={forget}>Forget this device</Button>
    </div>
  </Folded>
</Card>
