<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Radar from '@lucide/svelte/icons/radar';
  import { api } from '$lib/ui/client';
  import { download } from '$lib/ui/download';
  import { intake } from '$lib/ui/files/intake.svelte';
  import { formatNumber, plural } from '$lib/ui/format';
  import { Button, confirm, EmptyState, FileButton, PageHeader } from '$lib/ui/kit';
  import { network } from '$lib/ui/network.svelte';
  import Siblings from '$lib/ui/traffic/Siblings.svelte';
  import CaptureViewer from '$lib/ui/zniffer/CaptureViewer.svelte';
  import { connectSimulated, connectZniffer } from '$lib/ui/zniffer/connect';
  import ZnifferBar from '$lib/ui/zniffer/ZnifferBar.svelte';

  const zniffer = $derived(network.live.zniffer);
  const capture = $derived(network.live.capture);
  /** Starting the demo would disconnect a real stick or hub. */
  const maySimulate = $derived(
    network.connection.kind === 'demo' || (network.connection.state === 'idle' && !network.live.hub),
  );

  const description = $derived.by(() => {
    if (!capture) return 'See what is really on the air: retries, routes, and the neighbour’s network.';
    const dropped = capture.dropped ? `; the ${formatNumber(capture.dropped)} before them were dropped` : '';
    return `${capture.name ? `${capture.name}: ` : ''}${plural(capture.frames, 'frame')}${dropped}. Keys and codes are blanked.`;
  });

  async function save(): Promise<void> {
    const message =
      'Nothing in the file is blanked. If a device was added during the capture, it can hold the network’s keys. It also holds any lock code that was sent unencrypted. Share it only with people you trust.';
    if (!(await confirm({ title: 'Save the capture?', message, action: 'Save' }))) return;
    download(capture?.name ?? 'capture.zlf', await api.exportCapture({ confirmed: true }));
  }

  async function close(): Promise<void> {
    const unsaved = capture?.frames && capture.name === undefined;
    const question = {
      title: 'Discard the capture?',
      message: 'Its frames are kept nowhere else, unless you saved them.',
    };
    if (!unsaved || (await confirm({ ...question, action: 'Discard' }))) await api.closeCapture();
  }
</script>

<PageHeader title="Zniffer" {description}>
  <Siblings current="/zniffer" />
  {#snippet actions()}
    {#if capture}
      <Button icon={Download} onclick={save}>Save as .zlf</Button>
      <Button variant="quiet" onclick={close}>{zniffer?.listening ? 'Clear' : 'Close'}</Button>
    {/if}
  {/snippet}
</PageHeader>

{#if zniffer}<ZnifferBar {zniffer} />{/if}

{#if capture}
  {#key capture.id}<CaptureViewer />{/key}
{:else if !zniffer}
  <EmptyState icon={Radar} title="Connect a Zniffer, or open a capture">
    A Zniffer is a spare stick with Zniffer firmware. It works beside the controller or alone. A .zlf file needs no
    stick.
    {#snippet actions()}
      <Button variant="primary" onclick={connectZniffer}>Connect a Zniffer</Button>
      <FileButton accept=".zlf" onfile={(file) => intake.take([file])}>Open a .zlf file</FileButton>
      {#if maySimulate}<Button onclick={connectSimulated}>Try a simulated one</Button>{/if}
    {/snippet}
  </EmptyState>
{/if}
