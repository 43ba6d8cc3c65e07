<!-- @component The ways in which a connection learns of its devices. -->
<script lang="ts">
  import { isSerial } from '../../bindings/lutron/settings';
  import type { ProtocolName } from '../../bindings/lutron/things';
  import { invalidInput } from '../../core/errors';
  import { decodeText } from '../../formats/text';
  import type { SystemSummary } from '../../session/types';
  import { waveport } from '../client';
  import { Button, FileButton, toast } from '../kit';
  import ThingDialog from './ThingDialog.svelte';

  let { system }: { system: SystemSummary } = $props();

  const LARGEST_FILE = 32 * 1024 * 1024;

  let adding = $state(false);

  const protocol = $derived(system.settings.protocol as ProtocolName);

  async function run(task: string, input?: { text: string }): Promise<void> {
    const { count } = (await waveport.systemTask(system.id, task, input)) as { count: number };
    toast(`Devices in the project: ${count}.`);
  }

  async function load(file: File): Promise<void> {
    if (file.size > LARGEST_FILE) throw invalidInput('That file is far too large to be a Lutron project.');
    await run('loadProject', { text: decodeText(new Uint8Array(await file.arrayBuffer())) });
  }
</script>

<div class="row tight">
  {#if protocol === 'leap' || (protocol === 'lip' && !isSerial(system.settings))}
    <Button onclick={() => run('discover')}>Read the bridge’s project</Button>
  {/if}
  {#if protocol === 'lip'}<FileButton onfile={load}>Load a project file</FileButton>{/if}
  <Button onclick={() => (adding = true)}>Add a device</Button>
</div>

{#if adding}<ThingDialog system={system.id} {protocol} onclose={() => (adding = false)} />{/if}
