<!-- @component Loads, saves and forgets a box's named codes. -->
<script lang="ts">
  import { invalidInput } from '../../core/errors';
  import { decodeText } from '../../formats/text';
  import { waveport } from '../client';
  import { download } from '../download';
  import { Button, confirm, FileButton, toast } from '../kit';

  let { system }: { system: { id: string } } = $props();

  const id = $derived(system.id);

  const LARGEST_FILE = 8 * 1024 * 1024;

  async function load(file: File): Promise<void> {
    if (file.size > LARGEST_FILE) throw invalidInput('That file is far too large to be a MAP file.');
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    const { count } = (await waveport.systemTask(id, 'loadMap', { text })) as { count: number };
    toast(`Codes loaded: ${count}.`);
  }

  async function forget(): Promise<void> {
    const question = {
      title: 'Forget all codes?',
      message: 'Learnt codes go too, unless you have saved them.',
      action: 'Forget',
      danger: true,
    };
    if (await confirm(question)) await waveport.systemTask(id, 'forgetCodes');
  }
</script>

<div class="row tight">
  <FileButton onfile={load}>Load a MAP file</FileButton>
  <Button onclick={async () => download('codes.map', String(await waveport.systemTask(id, 'map')), 'text/plain')}>
    Save the codes
  </Button>
  <Button variant="quiet" onclick={forget}>Forget the codes</Button>
</div>
