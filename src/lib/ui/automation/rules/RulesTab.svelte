<script lang="ts">
  import Code from '@lucide/svelte/icons/code';
  import Download from '@lucide/svelte/icons/download';
  import Plus from '@lucide/svelte/icons/plus';
  import Upload from '@lucide/svelte/icons/upload';
  import { waveport } from '../../client';
  import { download } from '../../download';
  import { plural } from '../../format';
  import { Button, EmptyState, FileButton, Notice, Search, toast } from '../../kit';
  import Lazy from '../../kit/Lazy.svelte';
  import { network } from '../../network.svelte';
  import { query } from '../../query.svelte';
  import DaysOffCard from './DaysOffCard.svelte';
  import { editing } from './draft.svelte';
  import RuleForm from './RuleForm.svelte';
  import ScriptCard from './ScriptCard.svelte';
  import SurroundingsCard from './SurroundingsCard.svelte';
  import TimedCard from './TimedCard.svelte';

  const MOST_SHOWN = 50;
  const loadEditor = (): Promise<typeof import('./ScriptEditor.svelte')> => import('./ScriptEditor.svelte');

  let showsForm = $state(false);
  let words = $state('');

  const all = query(
    () => waveport.rules(),
    () => [network.live.rulesRevision, network.info?.homeId],
  );
  const scripts = $derived(all.value?.scripts ?? []);
  const taken = $derived(scripts.map(({ name }) => name));
  const found = $derived(
    scripts.filter(({ name, source }) => `${name}\n${source}`.toLowerCase().includes(words.toLowerCase())),
  );

  async function importFile(file: File): Promise<void> {
    const names = await waveport.importRules(file.name, new Uint8Array(await file.arrayBuffer()));
    toast(
      names.length > 0
        ? `${plural(names.length, 'script')} imported, and disabled until you have read them`
        : 'That file has no new scripts',
    );
  }

  async function exportAll(): Promise<void> {
    download('waveport-rules.json', await waveport.exportRules(), 'application/json');
  }
</script>

{#if editing.draft}
  <Lazy load={loadEditor} props={{ draft: editing.draft, taken }} />
{:else if showsForm}
  <RuleForm {taken} onclose={() => (showsForm = false)} />
{:else}
  <div class="row spread">
    <div class="row tight">
      <Button variant="primary" icon={Plus} onclick={() => (showsForm = true)}>New rule</Button>
      <Button icon={Code} onclick={() => (editing.draft = { name: '', source: '' })}>New script</Button>
    </div>
    <div class="row tight">
      <FileButton accept=".json,.js" icon={Upload} onfile={importFile}>Import</FileButton>
      <Button icon={Download} disabled={scripts.every(({ demo }) => demo)} onclick={exportAll}>Export</Button>
    </div>
  </div>
  {#if all.error}<Notice tone="danger" title="The rules could not be read">{all.error}</Notice>{/if}
  <TimedCard timed={all.value?.timed ?? []} />
  {#if scripts.length > 5 || words}<Search label="Search the scripts" bind:value={words} />{/if}
  {#each found.slice(0, MOST_SHOWN) as script (script.name)}<ScriptCard {script} />{/each}
  {#if found.length > MOST_SHOWN}<p class="muted">
      Search to see the other {plural(found.length - MOST_SHOWN, 'script')}.
    </p>{/if}
  {#if all.value && scripts.length === 0}
    <EmptyState title="No rules yet">
      A rule does something when a device reports or a time comes. Make one with “New rule”, or write JavaScript with
      “New script”.
    </EmptyState>
  {/if}
  {#if all.value}
    <div class="grid">
      <SurroundingsCard place={all.value.place} />
      <DaysOffCard daysOff={all.value.daysOff} />
    </div>
  {/if}
{/if}
