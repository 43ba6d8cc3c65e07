<script lang="ts">
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import { lockMode } from '../../zwave/command-classes/shared/targets';
  import type { ClassCardProps } from '../node/cards';
  import { setValue, valueText } from '../node/values';
  import { Button, Card, WriteMark } from '../kit';
  import { network } from '../network.svelte';
  import Folded from './Folded.svelte';

  const [UNLOCKED, LOCKED] = [lockMode(false), lockMode(true)];

  let { node, values }: ClassCardProps = $props();

  const lock = $derived(values[0]);
  const disabled = $derived(!network.connected);
  const others = $derived(lock?.options?.filter(({ value }) => value !== UNLOCKED && value !== LOCKED) ?? []);

  const set = (mode: number): unknown => lock && setValue(node, lock, mode);
</script>

{#if lock}
  <Card title="Lock" icon={lock.value === null ? KeyRound : lock.value === LOCKED ? Lock : LockOpen}>
    <div class="stack">
      <div>
        <div class="row spread">
          <strong role="status">{valueText(lock)}</strong>
          <div class="row tight">
            <Button icon={Lock} {disabled} onclick={() => set(LOCKED)}>Lock</Button>
            <Button icon={LockOpen} {disabled} onclick={() => set(UNLOCKED)}>Unlock</Button>
          </div>
        </div>
        <WriteMark write={lock.write} />
      </div>
      {#if others.length > 0}
        <Folded title="Other ways to unlock">
          <div class="row tight">
            {#each others as { value, label } (value)}
              <Button small {disabled} onclick={() => set(value)}>{label.replace('Unlocked', 'Unlock')}</Button>
            {/each}
          </div>
        </Folded>
      {/if}
    </div>
  </Card>
{/if}

<style>
  /* The same width for every state, so that Unlock never moves to where Lock just was. */
  strong {
    flex: 1 1 7rem;
    font-size: 1.25rem;
  }
</style>
