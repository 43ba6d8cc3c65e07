<script lang="ts">
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { Button, Field } from '../kit';

  let { dsk }: { dsk: string } = $props();

  let pin = $state('');
  let error = $state<string>();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    api.submitPin(pin).catch((cause: unknown) => (error = messageOf(cause)));
  }
</script>

<form class="stack" onsubmit={submit}>
  <p>
    Check that the DSK on the device or its box ends like this. If it does not, cancel: another device has answered.
  </p>
  <p class="mono dsk">{dsk}</p>
  <Field label="PIN" hint="The first five digits of that DSK. They are often underlined." {error}>
    <input
      class="mono"
      inputmode="numeric"
      autocomplete="off"
      maxlength="5"
      bind:value={pin}
      {@attach (input) => input.focus()}
    />
    <Button type="submit" variant="primary">Confirm</Button>
  </Field>
</form>

<style>
  .dsk {
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  input {
    letter-spacing: 0.2em;
  }
</style>
