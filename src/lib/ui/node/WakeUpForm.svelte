<script lang="ts">
  import type { NodeState } from '../../zwave/network/state';
  import { isBroadcast, isLongRange } from '../../zwave/codec/node-ids';
  import { api } from '../client';
  import { formatDuration } from '../format';
  import { attempt, Button, Card, Field, Notice, Select } from '../kit';
  import { network } from '../network.svelte';
  import { announce } from './outcome';
  import { intervalProblem } from './wake-up';

  let { node }: { node: NodeState } = $props();

  /** What the user has entered; the rest follows the device. */
  let draft = $state<{ interval?: string; target?: number }>({});
  let sending = $state(false);

  const { wakeUp = {} } = $derived(node);
  const interval = $derived(draft.interval ?? String(wakeUp.interval ?? ''));
  const target = $derived(draft.target ?? wakeUp.target);
  const error = $derived(draft.interval ? intervalProblem(wakeUp, Number(draft.interval)) : undefined);

  const limits = $derived(
    wakeUp.min === undefined || wakeUp.max === undefined
      ? 'The device has not given its limits.'
      : `It takes ${formatDuration(wakeUp.min)} to ${formatDuration(wakeUp.max)}${wakeUp.step ? `, in steps of ${formatDuration(wakeUp.step)}` : ''}.`,
  );
  const targets = $derived(
    [
      ...new Set(
        [
          ...network.ids.filter((id) => id === network.ownNodeId || network.node(id)?.protocol?.listening),
          wakeUp.target ?? [],
        ].flat(),
      ),
    ]
      .filter((id) => !isLongRange(id))
      .map((id) => ({
        value: id,
        label: isBroadcast(id) ? 'Everyone (broadcast)' : id ? network.label(id) : 'Nobody',
      })),
  );

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    sending = true;
    const result = await attempt(() => api.setWakeUp(node.id, { interval: Number(interval), target }));
    sending = false;
    if (!result) return;
    announce(result, 'Wake-up interval');
    draft = {};
  }
</script>

<Card
  title="Wake-up settings"
  description="A shorter interval delivers changes sooner, and empties the battery sooner."
>
  {#if wakeUp.target !== undefined && wakeUp.target !== network.ownNodeId}
    <Notice tone="warning">It does not tell this stick when it wakes, so queued changes may never reach it.</Notice>
  {/if}
  <form class="stack" onsubmit={save}>
    <Field
      label="Interval"
      unit={Number(interval) >= 60 ? `seconds (${formatDuration(Number(interval))})` : 'seconds'}
      hint={limits}
      {error}
    >
      <input
        type="number"
        required
        min="0"
        value={interval}
        oninput={(event) => (draft.interval = event.currentTarget.value)}
      />
    </Field>
    <Select
      label="Reports its wake-ups to"
      options={targets}
      value={target}
      placeholder="As it is now"
      onchange={(id) => (draft.target = id)}
    />
    <div>
      <Button type="submit" variant="primary" busy={sending} disabled={!network.connected || !!error}>Save</Button>
    </div>
  </form>
</Card>
