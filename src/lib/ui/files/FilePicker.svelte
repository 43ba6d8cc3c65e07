<!-- @component The place to pick a file or a folder, or to paste text. -->
<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import type { Snippet } from 'svelte';
  import { Button, Field } from '../kit';
  import { intake } from './intake.svelte';

  let { title, children }: { title: string; children: Snippet } = $props();

  let field = $state<HTMLInputElement>();
  let pasting = $state(false);
  let text = $state('');

  function choose(what: 'files' | 'folder'): void {
    if (field) field.webkitdirectory = what === 'folder';
    field?.click();
  }

  function picked({ currentTarget }: Event & { currentTarget: HTMLInputElement }): void {
    const files = [...(currentTarget.files ?? [])];
    // Otherwise the same file could not be picked again once it is mended.
    currentTarget.value = '';
    if (files.length) void intake.take(files);
  }

  function pasted({ target, clipboardData }: ClipboardEvent): void {
    if (!clipboardData || (target instanceof Element && target.closest('input, textarea, dialog'))) return;
    void intake.take(clipboardData.files.length ? [...clipboardData.files] : clipboardData.getData('text'));
  }

  async function read(): Promise<void> {
    // It may hold keys, so it doesn't stay on the screen.
    if (await intake.take(text)) [text, pasting] = ['', false];
  }
</script>

<svelte:document onpaste={pasted} />

<section class="stack">
  <FileUp size={28} class="muted" />
  <div>
    <h2>{title}</h2>
    <p class="muted">{@render children()}</p>
  </div>
  <input type="file" multiple hidden onchange={picked} bind:this={field} />
  <div class="row tight">
    <Button variant="primary" onclick={() => choose('files')}>Choose files</Button>
    <Button icon={FolderOpen} onclick={() => choose('folder')}>Choose a folder</Button>
    <Button icon={ClipboardPaste} aria-expanded={pasting} onclick={() => (pasting = !pasting)}>Paste text</Button>
  </div>
  {#if pasting}
    <div class="stack wide">
      <Field label="Pasted text">
        <textarea rows="6" spellcheck="false" bind:value={text} {@attach (area) => area.focus()}></textarea>
      </Field>
      <div><Button disabled={!text.trim()} onclick={read}>Read it</Button></div>
    </div>
  {/if}
</section>

<style>
  section {
    justify-items: center;
    align-items: center;
    padding: var(--space-6) var(--space-4);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: center;
  }

  p {
    max-width: 38rem;
    margin-top: var(--space-1);
  }

  .wide {
    width: min(100%, 38rem);
    text-align: start;
  }

  textarea {
    width: 100%;
    font-family: var(--font-mono);
    font-size: var(--text-small);
  }
</style>
