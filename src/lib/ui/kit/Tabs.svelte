<script lang="ts" generics="Id extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    tabs: readonly { id: Id; label: string; count?: number }[];
    selected: Id;
    /** With it, the caller moves `selected`, as for tabs that are part of the address. */
    onchange?: (id: Id) => unknown;
    /** The selected tab's content. */
    children?: Snippet;
  }

  let { label, tabs, selected = $bindable(), onchange, children }: Props = $props();
  const uid = $props.id();

  function select(id: Id): void {
    if (onchange) onchange(id);
    else selected = id;
  }

  function move(event: KeyboardEvent, index: number): void {
    const targets: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    const tab = target === undefined ? undefined : tabs.at(target % tabs.length);
    if (!tab) return;
    event.preventDefault();
    document.getElementById(`${uid}-${tab.id}`)?.focus();
    select(tab.id);
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as tab, index (tab.id)}
    {@const current = tab.id === selected}
    <button
      id="{uid}-{tab.id}"
      type="button"
      role="tab"
      aria-selected={current}
      tabindex={current ? 0 : -1}
      onclick={() => select(tab.id)}
      onkeydown={(event) => move(event, index)}
    >
      {tab.label}
      {#if tab.count}<span class="small numeric">{tab.count}</span>{/if}
    </button>
  {/each}
</div>
{#if children}
  <div class="stack" role="tabpanel" aria-labelledby="{uid}-{selected}">{@render children()}</div>
{/if}

<style>
  [role='tablist'] {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    box-shadow: inset 0 -1px var(--border);
  }

  button {
    flex: none;
    padding: var(--space-2) var(--space-3);
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--muted);
    font-weight: 500;
    outline-offset: -2px;
    cursor: pointer;
  }

  @media (width < 30rem) {
    button {
      padding-inline: var(--space-2);
    }
  }

  button:hover {
    color: var(--text);
  }

  button[aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }

  span {
    padding: 0 0.4rem;
    border-radius: 1rem;
    background: var(--accent-tint);
    color: var(--accent);
  }
</style>
