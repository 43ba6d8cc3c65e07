<!-- @component Why an address can't be reached. A command that would help stands apart, ready to copy. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { Button, toast } from '../kit';

  let { message }: { message: string } = $props();

  const [, words = '', command] = $derived(/^(.*?:) ((?:npx waveport|npm start) .*)$/s.exec(message) ?? ['', message]);

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(command ?? '');
    toast('The command is copied.');
  }
</script>

<p>{words}</p>
{#if command}
  <div class="row tight">
    <code>{command}</code>
    <Button small variant="quiet" icon={Copy} label="Copy the command" onclick={copy} />
  </div>
{/if}

<style>
  p,
  code {
    overflow-wrap: anywhere;
  }
</style>
