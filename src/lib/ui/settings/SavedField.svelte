<!-- @component A setting that is saved on Enter or on leaving its field. A refusal stays beside what was typed. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { messageOf } from '../../core/errors';
  import { Field, toast } from '../kit';

  interface Props extends HTMLInputAttributes {
    label: string;
    hint?: string;
    unit?: string;
    onsave: (input: HTMLInputElement) => Promise<unknown>;
  }

  let { label, hint, unit, onsave, ...input }: Props = $props();
  let error = $state<string>();

  async function save(field: HTMLInputElement): Promise<void> {
    try {
      await onsave(field);
      error = undefined;
      toast('Saved.');
    } catch (cause) {
      error = messageOf(cause);
    }
  }
</script>

<Field {label} {hint} {unit} {error}><input {...input} onchange={(event) => save(event.currentTarget)} /></Field>
