<!-- @component A conversation as a sequence diagram: a line for each node, and an arrow for each frame. -->
<script lang="ts">
  import type { ConversationRow, Step } from '../../zwave/zniffer/rows';
  import { reception, type Label } from './words';

  let { row, label }: { row: ConversationRow; label: Label } = $props();

  const lanes = $derived.by(() => {
    const heard = row.steps.flatMap(({ sender, receiver }) => [sender, receiver]);
    const between = heard.filter((id) => id !== row.destination);
    return [...new Set([row.source, ...between, row.destination])].filter((id) => id !== undefined);
  });

  /** The middle of a node's lane, in percent of the width. */
  const middle = (id: number): number => (100 * (lanes.indexOf(id) + 0.5)) / lanes.length;

  function spoken({ sender, receiver }: Step): string {
    return [sender && `from ${label(sender)}`, receiver && `to ${label(receiver)}`].filter(Boolean).join(' ');
  }
</script>

<figure aria-label="Sequence diagram">
  <div class="names" aria-hidden="true">
    {#each lanes as id (id)}<strong>{label(id)}</strong>{/each}
  </div>
  <ol>
    {#each row.steps as step, at (at)}
      {@const [from, to] = [step.sender, step.receiver].map((id) => (id === undefined ? id : middle(id)))}
      <li class:lost={step.lost}>
        <p>
          <span>{step.label}<span class="visually-hidden">, {spoken(step)}</span>{step.lost ? ', lost' : ''}</span>
          <span class="muted numeric">{Math.round(step.afterMs)} ms, {reception(step)}</span>
        </p>
        <div class="track" aria-hidden="true">
          {#each lanes as id (id)}<i class="lane" style:left="{middle(id)}%"></i>{/each}
          {#if from !== undefined && to !== undefined}
            <i
              class="arrow"
              class:back={to < from}
              style:left="{Math.min(from, to)}%"
              style:width="{Math.abs(to - from)}%"
            ></i>
          {:else if from !== undefined || to !== undefined}
            <i class="burst" style:left="{from ?? to}%"></i>
          {/if}
        </div>
      </li>
    {/each}
  </ol>
</figure>

<style>
  figure,
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .names {
    display: flex;
    padding-bottom: var(--space-1);
    border-bottom: 1px solid var(--border);
  }

  strong {
    flex: 1 1 0;
    min-width: 0;
    overflow-wrap: anywhere;
    text-align: center;
  }

  p {
    display: flex;
    flex-wrap: wrap;
    column-gap: var(--space-2);
    justify-content: space-between;
  }

  li {
    position: relative;
    --line: var(--accent);
  }

  .lost {
    color: var(--danger);
    --line: var(--danger);
  }

  .track {
    position: relative;
    height: 1.25rem;
  }

  i {
    position: absolute;
  }

  .lane {
    height: 100%;
    border-left: 1px solid var(--border-strong);
  }

  .arrow {
    top: 50%;
    border-top: 2px solid var(--line);
  }

  .lost .arrow {
    border-top-style: dashed;
  }

  .arrow.back {
    scale: -1 1;
  }

  .arrow::after {
    position: absolute;
    top: -6px;
    right: 0;
    border: 5px solid transparent;
    border-right: 0;
    border-left: 9px solid var(--line);
    content: '';
  }

  .burst {
    top: 50%;
    width: 0.75rem;
    height: 0.75rem;
    border: 2px solid var(--line);
    border-radius: 50%;
    background: var(--surface);
    translate: -50% -50%;
  }
</style>
