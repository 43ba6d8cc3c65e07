<script lang="ts">
  import Button from './Button.svelte';
  import type { Question } from './confirm.svelte';
  import Dialog from './Dialog.svelte';
  import Field from './Field.svelte';

  let {
    title,
    message,
    action = 'Continue',
    danger,
    typed,
    answer,
  }: Question & { answer(yes: boolean): void } = $props();

  let text = $state('');
  const allowed = $derived(!typed || text.trim().toLowerCase() === typed.toLowerCase());

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (allowed) answer(true);
  }
</script>

<Dialog {title} onclose={() => answer(false)}>
  <form class="stack" onsubmit={submit}>
    {#if message}<p>{message}</p>{/if}
    {#if typed}
      <Field label="Type {typed} to confirm"><input bind:value={text} autocomplete="off" spellcheck="false" /></Field>
    {/if}
    <div class="row tight">
      <Button onclick={() => answer(false)}>Cancel</Button>
      <Button type="submit" variant={danger || typed ? 'danger' : 'primary'} disabled={!allowed}>{action}</Button>
    </div>
  </form>
</Dialog>

<style>
  p {
    white-space: pre-line;
  }

  .row {
    justify-content: flex-end;
  }
</style>
