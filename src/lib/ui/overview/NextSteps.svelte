<!-- @component The steps of a visit in their order. The first that is open has the primary button. -->
<script lang="ts">
  import { HOUR } from '../../core/clock';
  import type { CheckUpSummary } from '../../zwave/diagnostics/check-up';
  import { isSleeper } from '../../zwave/network/state';
  import { countsText } from '../check-up/severity';
  import { api } from '../client';
  import { clock } from '../clock.svelte';
  import { backUpAndSave } from '../controller/back-up';
  import { formatRelative, plural } from '../format';
  import { Button, Card } from '../kit';
  import { network } from '../network.svelte';
  import { query } from '../query.svelte';
  import { reasonToWake } from './sleepers';
  import Step from './Step.svelte';

  let { checkUp }: { checkUp: CheckUpSummary | undefined } = $props();

  const homeId = $derived(network.info?.homeId ?? 0);
  const backups = query(
    () => api.backups(),
    () => network.live.backupsRevision,
  );
  const backup = $derived(backups.value?.find(({ stick }) => stick.homeId === homeId));
  const advised = query(
    () => api.backupAdvised(),
    () => [network.connected, network.live.backupsRevision],
  );
  /** One from an earlier visit no longer describes the network. */
  const isRecent = (made?: { at: number }): boolean => made !== undefined && clock.now - made.at < 24 * HOUR;
  const locked = $derived(network.devices.filter(({ keyProblem }) => keyProblem).length);
  const nameless = $derived(network.devices.every(({ name }) => !name));
  const toWake = $derived(network.devices.filter(reasonToWake).length);
  const checking = $derived(network.jobs.some(({ kind }) => kind === 'check-up'));

  /** A running hub keeps its stick, which Waveport then neither backs up, nor hears sleepers with, nor hands back. */
  const hubHasStick = $derived(network.live.hub?.homeId === homeId);

  const open = $derived({
    files: locked || nameless,
    backup: !hubHasStick && (backup ? !isRecent(backup) : advised.value),
    wake: !hubHasStick && toWake,
    checkUp: !isRecent(checkUp),
    end: true,
  });
  const next = $derived(Object.entries(open).find(([, isOpen]) => isOpen)?.[0]);
  const variant = (step: keyof typeof open): 'primary' | undefined => (step === next ? 'primary' : undefined);
</script>

<Card title="What to do next">
  <ul class="divided" aria-label="Steps">
    <Step
      title={locked
        ? `Keys are missing for ${plural(locked, 'device')}`
        : nameless
          ? 'No device has a name'
          : 'Names are here, and no key is missing'}
      done={!open.files}
    >
      {#if open.files}The stick holds neither keys nor names. Drop the hub’s backup on this page to get both.{/if}
      {#snippet actions()}
        {#if open.files}<Button small variant={variant('files')} href="#/files">Import from the hub</Button>{/if}
        {#if locked}<Button small variant="quiet" href="#/keys">Type the keys</Button>{/if}
      {/snippet}
    </Step>
    {#if !hubHasStick}<Step
        title={backup ? `Backed up ${formatRelative(backup.at, clock.now)}` : 'There is no backup'}
        done={isRecent(backup)}
      >
        {#if !backup}The stick’s memory is the only copy of this network.{/if}
        {#snippet actions()}
          {#if !isRecent(backup)}
            <Button
              small
              variant={variant('backup')}
              disabled={!network.connected}
              onclick={() => backUpAndSave(homeId)}
            >
              Back up now
            </Button>
          {/if}
        {/snippet}
      </Step>{/if}
    {#if !hubHasStick && network.devices.some(isSleeper)}
      <Step title={toWake ? `${plural(toWake, 'sleeper')} to wake` : 'No sleeper needs waking'} done={!toWake}>
        {#if toWake}A battery device answers only while it is awake, which may not be for hours.{/if}
        {#snippet actions()}
          {#if toWake}<Button small variant={variant('wake')} href="#/overview/wake-up">
              Start the wake-up round
            </Button>{/if}
        {/snippet}
      </Step>
    {/if}
    <Step
      title={checkUp
        ? `Checked ${formatRelative(checkUp.at, clock.now)}: ${countsText(checkUp.counts)}`
        : 'No check-up yet'}
      done={!open.checkUp}
    >
      {#if !checkUp}It finds what is wrong in about a minute, and changes no setting.{/if}
      {#snippet actions()}
        {#if !open.checkUp || !(network.connected || network.viaHub)}
          <Button small variant={variant('checkUp')} href="#/check-up">Open the check-up</Button>
        {:else}
          <Button small variant={variant('checkUp')} busy={checking} onclick={() => api.checkUp()}>
            Run a check-up
          </Button>
        {/if}
      {/snippet}
    </Step>
    {#if network.connected}<Step title="Hand the stick back" done={false}>
        Waveport checks that nothing is left behind, and then disconnects.
        {#snippet actions()}<Button small variant={variant('end')} href="#/overview/hand-back">
            Hand back
          </Button>{/snippet}
      </Step>{/if}
  </ul>
</Card>
