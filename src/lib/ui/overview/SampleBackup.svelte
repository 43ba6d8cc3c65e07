<!-- @component In the demo of a first visit, stands in for the file that a visitor would take from the hub. -->
<script lang="ts">
  import { api } from '../client';
  import { download } from '../download';
  import { intake } from '../files/intake.svelte';
  import { Button, Notice } from '../kit';

  async function sample(): Promise<File> {
    const { name, bytes } = (await api.demo('hubBackup')) as { name: string; bytes: Uint8Array<ArrayBuffer> };
    return new File([bytes], name, { type: 'application/zip' });
  }

  async function save(): Promise<void> {
    const file = await sample();
    download(file.name, file);
  }
</script>

<Notice title="This house’s hub has a backup">
  Save it and drop it on this page, as you would on a real visit, or open it from here.
  {#snippet actions()}
    <Button small onclick={save}>Save the sample backup</Button>
    <Button small onclick={async () => intake.take([await sample()])}>Open it</Button>
  {/snippet}
</Notice>
