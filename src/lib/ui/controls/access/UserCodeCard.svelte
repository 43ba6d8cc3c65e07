<!-- @component A lock's or keypad's codes. They are read on request, and forgotten with the page. -->
<script lang="ts">
  import CalendarClock from '@lucide/svelte/icons/calendar-clock';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Nfc from '@lucide/svelte/icons/nfc';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { SvelteMap } from 'svelte/reactivity';
  import { hasClass } from '../../../zwave/command-classes/framework/named';
  import { credentialUsers } from '../../../zwave/command-classes/shared/user-management';
  import type { UserCodeFacts, UserSlot } from '../../../zwave/command-classes/user-code/facts';
  import {
    holdsCode,
    isFree,
    lastUser,
    statusChoices,
    statusName,
  } from '../../../zwave/command-classes/user-code/names';
  import type { ClassCardProps } from '../../node/cards';
  import { Button, Card, confirm, Field, Select, toast } from '../../kit';
  import { network } from '../../network.svelte';
  import { act, factsOf, type ActionOf } from '../card';
  import Folded from '../Folded.svelte';
  import AdminCode from './AdminCode.svelte';
  import CodeField from './CodeField.svelte';
  import { Errand } from './errand.svelte';
  import LabelDialog from './LabelDialog.svelte';
  import SchedulesDialog from './SchedulesDialog.svelte';
  import Secret from './Secret.svelte';
  import Waiting from './Waiting.svelte';

  const CLASS = 'UserCode';
  const SCHEDULES = 'ScheduleEntryLock';
  const PAGE = 10;

  let card: ClassCardProps = $props();

  const errand = new Errand(() => card, CLASS);
  const slots = new SvelteMap<number, UserSlot>();
  let readUpTo = $state(0);
  let typed = $state('');
  let chosen = $state<number | null>(null);
  let status = $state(1);
  let scheduled = $state<number>();
  let labelled = $state<number>();

  const facts = $derived(factsOf<UserCodeFacts>(card.endpoint, CLASS));
  const { capabilities, labels = {} } = $derived(facts);
  const users = $derived(lastUser(facts));
  const used = $derived(
    [...slots.values()].filter(({ status }) => holdsCode(status)).sort((a, b) => a.userId - b.userId),
  );
  const statuses = $derived(statusChoices(capabilities?.statuses));
  const disabled = $derived(!network.connected || errand.busy);

  function setLabel(userId: number, label: string): Promise<unknown> {
    return act(card, CLASS, 'setLabel', { userId, label });
  }

  async function read(): Promise<void> {
    const from = readUpTo < users ? readUpTo + 1 : 1;
    const page = await errand.run<UserSlot[]>('readCodes', { from, count: PAGE });
    for (const slot of page?.result ?? []) slots.set((readUpTo = slot.userId), slot);
  }

  /** A slot that the user names may hold somebody's code. */
  async function mayWrite(): Promise<boolean> {
    const known = chosen === null ? undefined : slots.get(chosen);
    if (chosen === null || isFree(known?.status)) return true;
    const message = `Any code that user ${chosen} has now will stop working.`;
    return confirm({ title: 'Replace a code', message, action: 'Replace', danger: true });
  }

  async function store(
    name: ActionOf<typeof CLASS>,
    input: { code?: string; status?: number },
    present?: string,
  ): Promise<void> {
    if (!(await mayWrite())) return;
    const stored = await errand.run<UserSlot>(name, { ...input, userId: chosen ?? undefined }, present);
    if (!stored) return;
    slots.set(stored.result.userId, { ...stored.result, code: input.code });
    [typed, chosen] = ['', null];
    toast(`Stored as user ${stored.result.userId}.`);
  }

  async function remove(userId: number): Promise<void> {
    const message = `The code of user ${userId} will stop working. This can't be undone.`;
    if (!(await confirm({ title: 'Delete a code', message, action: 'Delete', danger: true }))) return;
    if (!(await errand.run('deleteCode', { userId }))) return;
    slots.set(userId, { userId, status: 0 });
    await setLabel(userId, '');
  }

  async function removeAll(): Promise<void> {
    const message = "Every user's code will stop working. This can't be undone.";
    if (!(await confirm({ title: 'Delete all codes', message, action: 'Delete all', danger: true, typed: 'delete' })))
      return;
    if (!(await errand.run('deleteAllCodes'))) return;
    forget();
    for (const userId of Object.keys(labels)) await setLabel(Number(userId), '');
  }

  function forget(): void {
    slots.clear();
    readUpTo = 0;
  }

  const learn = (): unknown =>
    store(
      'learnTag',
      {},
      'Within a minute, present the new tag as if to unlock: on a reader with Home and Away keys, press Home first. Any unknown code that is typed meanwhile is learnt instead.',
    );
</script>

{#if users > 0 && !credentialUsers(card.endpoint)}
  <Card title="Codes" icon={KeyRound} description="Read only when you ask, and never stored or logged.">
    <div class="stack">
      <Waiting {errand} simulated={card.node.id} />
      {#if used.length > 0}
        <div class="divided">
          {#each used as slot (slot.userId)}
            {@const user = `user ${slot.userId}`}
            <div class="row spread" role="group" aria-label={user}>
              <span>
                <strong>User {slot.userId}</strong>
                {labels[slot.userId]}
                <span class="muted">{statusName(slot.status)}{slot.tag ? ', tag' : ''}</span>
              </span>
              <div class="row tight">
                {#if slot.code ?? slot.tag}<Secret secret={slot} name="the code of {user}" />{/if}
                <Button
                  small
                  variant="quiet"
                  icon={Pencil}
                  label="Label {user}"
                  {disabled}
                  onclick={() => (labelled = slot.userId)}
                />
                {#if hasClass(card.endpoint, SCHEDULES)}
                  <Button
                    small
                    variant="quiet"
                    icon={CalendarClock}
                    label="Schedules of {user}"
                    {disabled}
                    onclick={() => (scheduled = slot.userId)}
                  />
                {/if}
                <Button
                  small
                  variant="quiet"
                  icon={Trash}
                  label="Delete the code of {user}"
                  {disabled}
                  onclick={() => remove(slot.userId)}
                />
              </div>
            </div>
          {/each}
        </div>
      {/if}
      <div class="row tight">
        <Button {disabled} onclick={read}>
          {readUpTo === 0 ? 'Read codes' : readUpTo < users ? 'Read more' : 'Read again'}
        </Button>
        {#if slots.size > 0}<Button variant="quiet" onclick={forget}>Hide all</Button>{/if}
        <span class="muted small" role="status">
          {readUpTo ? `Slots 1 to ${readUpTo} of ${users} read; the ones not listed show no code.` : `${users} slots`}
        </span>
      </div>
      <Folded title="Add or change a code">
        <div class="row bottom">
          <CodeField label="Code" bind:value={typed} />
          <Field label="User">
            <input type="number" min="1" max={users} placeholder="First free" bind:value={chosen} />
          </Field>
          <Select label="Status" options={statuses} bind:value={status} />
        </div>
        <div class="row tight">
          <Button
            variant="primary"
            disabled={disabled || !typed}
            onclick={() => store('setCode', { code: typed, status })}
          >
            Save code
          </Button>
          <Button icon={Nfc} {disabled} onclick={learn}>Learn a tag</Button>
          <Button icon={Trash} {disabled} onclick={removeAll}>Delete all codes</Button>
        </div>
      </Folded>
      <AdminCode {errand} can={capabilities} {disabled} />
    </div>
  </Card>
{/if}

{#if scheduled}<SchedulesDialog place={card} userId={scheduled} onclose={() => (scheduled = undefined)} />{/if}
{#if labelled}
  {@const userId = labelled}
  <LabelDialog
    {userId}
    label={labels[userId]}
    onsave={(label) => setLabel(userId, label)}
    onclose={() => (labelled = undefined)}
  />
{/if}
