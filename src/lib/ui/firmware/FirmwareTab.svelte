<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import type { FirmwareResult } from '../../zwave/network/workflows/firmware/device';
  import { isSilent, isSleeper, nodeLabel, type NodeState } from '../../zwave/network/state';
  import { api } from '../client';
  import { track, type Outcome } from '../controller/outcomes.svelte';
  import { UNTRIED } from '../controller/words';
  import Work from '../controller/Work.svelte';
  import { formatId } from '../format';
  import { Button, Card, confirm, Facts, Field, Notice, Select } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import type { FirmwareChoice } from './choice';
  import FirmwarePicker from './FirmwarePicker.svelte';

  let { node }: { node: NodeState } = $props();

  let choice = $state.raw<FirmwareChoice>();
  let target = $state<number | null>(0);

  // The node is replaced with each report, so the question below must depend on these alone.
  const id = $derived(node.id);
  const reachable = $derived(network.connected && !isSleeper(node) && !isSilent(node));
  const abilities = query(async () => (reachable ? api.firmwareTargets(id) : undefined));

  const topic = $derived(`firmware/${network.info?.homeId}/${id}`);
  const job = $derived(network.jobs.find(({ kind, nodeId }) => kind === 'firmware' && nodeId === id));
  const disabled = $derived(!network.connected || job !== undefined);
  const targets = $derived(abilities.value?.targets);
  const fixed = $derived(targets?.every(({ upgradable }) => !upgradable));

  function outcomeOf({ state, before, after }: FirmwareResult): Outcome {
    if (state === 'restart-by-hand')
      return {
        tone: 'info',
        title: 'The device has the firmware',
        text: 'Cut its power for a moment to start it, then re-interview it.',
      };
    const text = 'It is being interviewed again.';
    if (!after)
      return {
        tone: 'info',
        title: 'The device took the firmware, and has not been heard since',
        text: 'It is interviewed again when it is back.',
      };
    return {
      tone: 'good',
      title:
        after === before
          ? `The device took the firmware, and reports ${after}`
          : `The device now runs firmware ${after}`,
      text,
    };
  }

  async function update({ file, image }: FirmwareChoice): Promise<void> {
    const options = { confirmed: true, image, target: target ?? 0 } as const;
    const nodeId = id;
    const sure = await confirm({
      title: `Install ${image} on ${nodeLabel(node)}?`,
      message:
        'An image for another model or region can make the device unusable, and an update can’t be undone. It can take half an hour, and the device restarts at the end.',
      action: 'Install',
      danger: true,
    });
    if (sure)
      await track(topic, 'The update failed', async () => outcomeOf(await api.updateFirmware(nodeId, file, options)));
  }
</script>

<Card title="Firmware" icon={Cpu} description="Get the file for exactly this model and region from the device’s maker.">
  <div class="stack">
    <Facts
      facts={[
        ['Version', node.firmware],
        [
          'After an interruption',
          abilities.value && (abilities.value.canResume ? 'The update resumes' : 'The update starts over'),
        ],
      ]}
    />
    {#if abilities.error}<Notice tone="warning">{abilities.error}</Notice>{/if}
    {#if fixed}
      <Notice tone="neutral">This device says that its firmware can’t be updated.</Notice>
    {:else}
      {#if isSleeper(node)}<Notice tone="info">
          The update starts when the device next wakes up. Give it fresh batteries first.
        </Notice>{/if}
      <FirmwarePicker accept=".gbl,.ota,.otz,.hex,.bin,.zip" sampleBytes={2000} {disabled} bind:choice />
      {#if !targets}
        <Field label="Target" hint="0 is the Z-Wave chip. Change it only where the maker says so.">
          <input type="number" min="0" max="255" {disabled} bind:value={target} />
        </Field>
      {:else if targets.length > 1}
        <Select
          label="Target"
          hint="The maker says which chip a file is for."
          options={targets.map(({ target: value, firmwareId, upgradable }) => ({
            value,
            label: `${value}: ${value ? 'another chip' : 'the Z-Wave chip'} (firmware id ${formatId(firmwareId)})`,
            disabled: !upgradable,
          }))}
          value={target ?? 0}
          {disabled}
          onchange={(chosen) => (target = chosen)}
        />
      {/if}
      <div>
        <Button variant="primary" disabled={disabled || !choice} onclick={() => choice && update(choice)}>
          Update the device
        </Button>
      </div>
      <Work {topic} {job} />
    {/if}
    <p class="muted small">Updating {UNTRIED}</p>
  </div>
</Card>
