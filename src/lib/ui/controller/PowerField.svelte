<script lang="ts">
  import { Button, Field } from '../kit';

  interface Props {
    label: string;
    hint: string;
    value: number;
    disabled: boolean;
    onsave: (value: number) => Promise<unknown>;
  }

  let { label, hint, value, disabled, onsave }: Props = $props();

  /** It follows the stick, and is null while the field is empty. */
  let typed: number | null = $derived(value);
</script>

<Field {label} {hint}>
  <input type="number" step="0.1" {disabled} bind:value={typed} />
  <span class="muted">dBm</span>
  {#if typed !== value && typed !== null}
    {@const wanted = typed}
    <Button small variant="primary" aria-label="Save {label}" {disabled} onclick={() => onsave(wanted)}>Save</Button>
  {/if}
</Field>
