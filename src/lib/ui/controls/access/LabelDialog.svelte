<!-- @component Says whose a code slot is. The label stays in this browser; the lock is not told. -->
<script lang="ts">
  import { Button, Dialog, Field } from '../../kit';

  interface Props {
    userId: number;
    label?: string;
    onsave: (label: string) => Promise<unknown>;
    onclose: () => void;
  }

  let { userId, label = '', onsave, onclose }: Props = $props();
  let typed = $derived(label);

  async function save(): Promise<void> {
    await onsave(typed);
    onclose();
  }
</script>

<Dialog title="Label user {userId}" open {onclose}>
  <Field label="Label" hint="A name, never the code. It is kept in this browser, and not in the device.">
    <input autocomplete="off" bind:value={typed} />
  </Field>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" onclick={save}>Save</Button>
  {/snippet}
</Dialog>
