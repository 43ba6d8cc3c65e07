<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { KeyStatus } from '../../api/keys';
  import { messageOf } from '../../core/errors';
  import { api } from '../client';
  import { plural } from '../format';
  import { Badge, Button, confirm, Field, NodeLink, toast } from '../kit';

  let { status }: { status: KeyStatus } = $props();

  const { name, label, present, usedBy, missingFor, wrongFor, maybeFor, earlier } = $derived(status);
  const waiting = $derived([...missingFor, ...wrongFor]);
  let editing = $state(false);
  let typed = $state('');
  let error = $state<string>();
  let revealed = $state<string>();

  const fetchKey = async (): Promise<string> => (await api.revealKeys())[name]?.toUpperCase() ?? '';

  /** Asks first where the key is known to work. */
  async function mayChange(action: string): Promise<boolean> {
    const message = `It opens ${plural(usedBy.length, 'device')}, which can’t be reached without it. The old key is kept, and can be put back.`;
    return usedBy.length === 0 || confirm({ title: `${action} the ${label} key?`, message, action, danger: true });
  }

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (present && !(await mayChange('Replace'))) return;
    try {
      await api.setKeys({ [name]: typed });
      [typed, error, revealed, editing] = ['', undefined, undefined, false];
      toast(`Saved the ${label} key.`);
    } catch (cause) {
      error = messageOf(cause).replace(`${name}: `, '');
    }
  }

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(await fetchKey());
    toast(`Copied the ${label} key.`);
  }

  async function remove(): Promise<void> {
    if (await mayChange('Remove')) await api.removeKey(name);
    revealed = undefined;
  }

  async function restore(): Promise<void> {
    if (await mayChange('Replace')) await api.restoreKey(name);
    revealed = undefined;
  }
</script>

<li class="stack tight" aria-label={label}>
  <div class="row tight">
    <h3>{label}</h3>
    {#if usedBy.length > 0 && present}
      <Badge tone="good">Opens {plural(usedBy.length, 'device')}</Badge>
    {:else if wrongFor.length > 0}
      <Badge tone="danger">Turned down</Badge>
    {:else if !present}
      <Badge tone={missingFor.length > 0 ? 'warning' : 'neutral'}>Missing</Badge>
    {:else if maybeFor.length > 0}
      <Badge>Opens no device</Badge>
    {/if}
  </div>

  {#snippet links(nodeIds: number[])}
    {#each nodeIds as id, index (id)}{index ? ', ' : ''}<NodeLink {id} />{/each}
  {/snippet}
  {#if waiting.length > 0}
    <p class="small">
      {present ? 'It does not open' : 'It may be what is needed for'}
      {@render links(waiting)}.
    </p>
  {/if}
  {#if maybeFor.length > 0}
    <p class="muted small">
      Able to do security, but working without: {@render links(maybeFor)}. If one of them was added securely,
      {present ? 'this key is wrong' : 'it needs this key'}.
    </p>
  {/if}

  {#if present && !editing}
    <div class="row spread">
      <code class="key" aria-hidden={!revealed}>{revealed ?? '•'.repeat(32)}</code>
      <div class="row tight">
        <Button
          small
          icon={revealed ? EyeOff : Eye}
          label="{revealed ? 'Hide' : 'Reveal'} the {label} key"
          onclick={async () => (revealed = revealed ? undefined : await fetchKey())}
        />
        <Button small icon={Copy} label="Copy the {label} key" onclick={copy} />
        <Button small icon={Pencil} label="Change the {label} key" onclick={() => (editing = true)} />
        <Button small icon={Trash} label="Remove the {label} key" onclick={remove} />
      </div>
    </div>
  {:else}
    <form onsubmit={save}>
      <Field label="{label} key" hideLabel {error}>
        <input
          class="mono"
          autocomplete="off"
          spellcheck="false"
          placeholder="32 hex digits"
          bind:value={typed}
          {@attach (input) => void (editing && input.focus())}
        />
        <Button type="submit">Save</Button>
        {#if editing}<Button variant="quiet" onclick={() => (editing = false)}>Cancel</Button>{/if}
      </Field>
    </form>
  {/if}
  {#if earlier.length > 0}<div>
      <Button small onclick={restore}>Put the earlier key back</Button>
    </div>{/if}
</li>

<style>
  .key {
    overflow-wrap: anywhere;
  }
</style>
