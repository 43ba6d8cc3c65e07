<!-- @component The buttons that export a tab's scenes or calendars, and import such a file. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Upload from '@lucide/svelte/icons/upload';
  import { decodeFile } from '../../formats/text';
  import { download } from '../download';
  import { plural } from '../format';
  import { Button, FileButton, toast } from '../kit';

  interface Props {
    noun: 'scene' | 'calendar';
    /** The user has some of their own. */
    any: boolean;
    write: () => Promise<string>;
    read: (text: string) => Promise<string[]>;
  }

  let { noun, any, write, read }: Props = $props();

  async function save(): Promise<void> {
    download(`waveport-${noun}s.json`, await write(), 'application/json');
    if (noun === 'calendar') toast('The file holds no address, password or code.');
  }

  async function open(file: File): Promise<void> {
    const { text, encoding } = decodeFile(new Uint8Array(await file.arrayBuffer()));
    if (encoding === 'windows-1252') throw new Error(`${file.name} is not UTF-8. Save it as UTF-8, and try again.`);
    const names = await read(text);
    toast(`Imported ${plural(names.length, noun)}. Each is disabled until you enable it.`);
  }
</script>

<FileButton accept=".json,application/json" icon={Upload} onfile={open}>Import</FileButton>
<Button icon={Download} disabled={!any} onclick={save}>Export</Button>
