<!-- @component Text that turns into a field. Enter or leaving the field saves; Escape doesn't. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { tick, type Snippet } from 'svelte';
  import { attempt } from '../kit';

  interface Props {
    /** Names the field, such as "Name of Hall light". */
    label: string;
    value: string | undefined;
    /** The id of a datalist of suggestions. */
    list?: string;
    onsave: (text: string) => Promise<unknown>;
    children: Snippet;
  }

  let { label, value, list, onsave, children }: Props = $props();

  let draft = $state<string>();
  let opener = $state<HTMLElement>();

  async function finish(save: boolean): Promise<void> {
    const text = draft?.trim();
    draft = undefined;
    if (save && text !== undefined && text !== (value ?? '')) await attempt(() => onsave(text));
  }

  async function press(event: KeyboardEvent): Promise<void> {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    void finish(event.key === 'Enter');
    await tick();
    opener?.focus();
  }

  function takeFocus(input: HTMLInputElement): void {
    input.focus();
    input.select();
  }
</script>

{#if draft === undefined}
  <span class="shown">
    {@render children()}
    <button
      type="button"
      aria-label="Edit {label}"
      title="Edit"
      bind:this={opener}
      onclick={() => (draft = value ?? '')}
    >
      <Pencil size={13} />
    </button>
  </span>
{:else}
  <input
    aria-label={label}
    {list}
    bind:value={draft}
    onkeydown={press}
    onblur={() => finish(true)}
    {@attach takeFocus}
  />
{/if}

<style>
  .shown {
    display: inline-flex;
    gap: var(--space-1);
    align-items: center;
    max-width: 100%;
  }

  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.5rem;
    height: 1.5rem;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--muted);
    cursor: pointer;
  }

  button:hover {
    background: var(--sunken);
  }

  @media (hover: hover) {
    :global(tr:not(:hover)) button:not(:focus) {
      opacity: 0;
    }
  }

  input {
    width: 100%;
    min-height: 1.5rem;
    padding-block: 0;
  }
</style>
