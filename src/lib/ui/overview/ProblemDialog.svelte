<script lang="ts">
  import { version as build } from '$app/environment';
  import Download from '@lucide/svelte/icons/download';
  import { version } from '../../../../package.json';
  import { messageOf } from '../../core/errors';
  import { problemReport } from '../../formats/problem-report';
  import { api } from '../client';
  import { download } from '../download';
  import { Button, Dialog, Field } from '../kit';
  import { network } from '../network.svelte';
  import { trouble } from '../trouble.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let description = $state('');

  async function save(): Promise<void> {
    const now = new Date().toISOString();
    // A driver that no longer answers is the very thing to report.
    const traffic = await api.exportTraffic().catch((error: unknown) => `# No traffic: ${messageOf(error)}\n`);
    const ports = await navigator.serial?.getPorts();
    const facts = {
      Version: `${version}, build ${build}`,
      Saved: now,
      Browser: navigator.userAgent,
      'Serial ports': ports?.map((port) => port.getInfo()) ?? 'no Web Serial',
      Connection: network.connection,
      Stick: network.info?.stick,
      Mode: network.info?.settings.mode,
      'Serial counters': network.live.counters,
      'Last unexpected error': network.live.fault,
      'Driver crash': trouble.crash?.cause,
      Storage: network.live.storageRefused ?? network.live.storageError,
      'What happened': description.trim(),
    };
    download(`waveport-problem-${now.slice(0, 10)}.log`, problemReport(facts, traffic), 'text/plain');
    onclose();
  }
</script>

<Dialog title="Report a problem" {onclose}>
  <p>
    This saves one file with Waveport’s version, the browser, the stick and the recent traffic. Keys, PINs and codes are
    blanked, but it shows the home id and what the devices did. Nothing is sent: attach the file to your report.
  </p>
  <Field label="What happened?" hint="What you did, what you expected, and what you saw instead.">
    <textarea rows="4" bind:value={description}></textarea>
  </Field>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" icon={Download} onclick={save}>Save the file</Button>
  {/snippet}
</Dialog>
