<!-- @component One value with the control of its kind: a lock's buttons, a cover's, a fan's speeds, or else a plain row. -->
<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import Siren from '@lucide/svelte/icons/siren';
  import Square from '@lucide/svelte/icons/square';
  import type { DeviceValue, Kind } from '../../home/model';
  import { Button } from '../kit';
  import CoverPicture from './CoverPicture.svelte';
  import { shapeOf } from './kinds';
  import MoveButtons from './MoveButtons.svelte';
  import { speedOf, SPEEDS } from './speeds';
  import { shownValue } from './value-text';
  import ValueRow from './ValueRow.svelte';

  interface Props {
    kind: Kind;
    value: DeviceValue;
    disabled: boolean;
    onchange: (target: unknown) => Promise<void>;
    onstop?: () => unknown;
  }

  let { kind, value, disabled, onchange, onstop }: Props = $props();

  const shape = $derived(shapeOf(kind, value));
  const isNumber = $derived(value.type === 'number');
  /** Buttons take the place of a toggle, and of a slider that has only its two ends. */
  const hasRow = $derived(!shape || (isNumber && (value.step ?? 1) < 100));
  const open = $derived(value.value === null ? undefined : Number(value.value) / (isNumber ? 100 : 1));

  // A long journey must leave Stop and the other buttons free.
  const send = (target: unknown): void => void onchange(target);
  const fully = (on: boolean): void => send(isNumber ? Number(on) * 100 : on);
</script>

<div class="stack tight">
  <ValueRow value={hasRow ? value : { ...value, writable: false }} {disabled} {onchange} />
  {#if shape === 'lock'}
    <div class="row tight">
      <Button icon={Lock} {disabled} onclick={() => send(true)}>Lock</Button>
      <Button icon={LockOpen} {disabled} onclick={() => send(false)}>Unlock</Button>
    </div>
  {:else if shape === 'speeds'}
    <div class="row tight" role="group" aria-label="Speeds">
      {#each SPEEDS as speed (speed.label)}
        <Button {disabled} aria-pressed={speed === speedOf(shownValue(value))} onclick={() => send(speed.percent)}>
          {speed.label}
        </Button>
      {/each}
    </div>
  {:else if shape === 'siren'}
    <div class="row tight">
      <Button icon={Siren} {disabled} onclick={() => fully(true)}>Sound</Button>
      <Button icon={Square} {disabled} onclick={() => fully(false)}>Silence</Button>
    </div>
  {:else if shape === 'moving'}
    <div class="row">
      {#if kind !== 'valve'}<CoverPicture {open} />{/if}
      <MoveButtons label="the {kind}" {disabled} onmove={(direction) => fully(direction === 'up')} {onstop} />
    </div>
  {/if}
</div>
