<!-- @component A button that opens the file chooser. A rejection of `onfile` is shown. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { attempt } from './toasts.svelte';
  import type { Icon } from './types';

  interface Props {
    accept?: string;
    icon?: Icon;
    disabled?: boolean;
    onfile: (file: File) => unknown;
    children: Snippet;
  }

  let { accept, icon, disabled, onfile, children }: Props = $props();

  let input: HTMLInputElement;
  let busy = $state(false);

  async function take(): Promise<void> {
    const file = input.files?.[0];
    // Otherwise choosing the same file again would do nothing.
    input.value = '';
    if (!file) return;
    busy = true;
    await attempt(() => onfile(file));
    busy = false;
  }
</script>

<Button {icon} {disabled} {busy} onclick={() => input.click()}>{@render children()}</Button>
<input bind:this={input} type="file" {accept} hidden onchange={take} />
