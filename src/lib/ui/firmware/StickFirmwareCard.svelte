<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import type { StickFirmwareResult } from '../../zwave/network/workflows/stick/stick-firmware';
  import { api } from '../client';
  import { track, type Outcome } from '../controller/outcomes.svelte';
  import { UNTRIED } from '../controller/words';
  import Work from '../controller/Work.svelte';
  import { Button, Card, confirm } from '../kit';
  import { network } from '../network.svelte';
  import type { FirmwareChoice } from './choice';
  import FirmwarePicker from './FirmwarePicker.svelte';

  /** `rescue`: the stick is waiting in its bootloader. */
  let { rescue, busy }: { rescue: boolean; busy: boolean } = $props();

  const TOPIC = 'stick-firmware';

  let choice = $state.raw<FirmwareChoice>();
  const disabled = $derived(busy || !(rescue || network.connected));
  const tooOld = $derived(!rescue && network.connected && (network.info?.stick.series ?? 0) < 700);

  function outcomeOf({ before, after, networkLost }: StickFirmwareResult): Outcome {
    if (networkLost)
      return {
        tone: 'warning',
        title: `The stick runs ${after}, but has lost its network`,
        text: 'Restore the backup that was made before the update.',
      };
    if (before === after) return { tone: 'info', title: `The stick took the image, and still reports ${after}` };
    return { tone: 'good', title: `The stick now runs ${after}` };
  }

  async function update({ file, image }: FirmwareChoice): Promise<void> {
    const sure = await confirm({
      title: `Install ${image} on the stick?`,
      message: `An image for another model can make the stick unusable, and an update can’t be undone or cancelled. ${rescue ? '' : 'The stick is backed up first.'}`,
      action: 'Install',
      danger: true,
    });
    if (sure)
      await track(TOPIC, 'The update failed', async () =>
        outcomeOf(await api.updateStickFirmware(file, { confirmed: true, image })),
      );
  }

  const leave = (): Promise<void> =>
    track(TOPIC, 'The stick stays in its bootloader', async () => {
      await api.leaveBootloader();
      return { tone: 'good', title: 'The stick runs its firmware again' };
    });
</script>

<Card title={rescue ? 'Rescue the stick' : 'Firmware'} icon={Cpu}>
  <div class="stack">
    {#if tooOld}
      <p>Waveport updates sticks of the 700 and 800 series. For this one, use its maker’s tool.</p>
    {:else}
      {#if rescue}
        <p>
          The stick is waiting in its bootloader. Its firmware may only need starting; if that fails, install it again.
        </p>
        <div><Button {disabled} onclick={leave}>Start its firmware</Button></div>
      {/if}
      <p>Get the .gbl file for exactly this model and hardware version from the stick’s maker.</p>
      <FirmwarePicker accept=".gbl,.zip" sampleBytes={24_000} {disabled} bind:choice />
      <div>
        <Button variant="primary" disabled={disabled || !choice} onclick={() => choice && update(choice)}>
          Update the stick
        </Button>
      </div>
      <Work topic={TOPIC} job={network.jobs.find(({ kind }) => kind === TOPIC)} />
      <p class="muted small">Updating {UNTRIED}</p>
    {/if}
  </div>
</Card>
