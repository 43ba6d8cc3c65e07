<!-- @component The users of a lock that has User Credential. -->
<script lang="ts">
  import Users from '@lucide/svelte/icons/users';
  import { hasClass } from '../../../zwave/command-classes/framework/named';
  import type { CredentialFacts, LockUser } from '../../../zwave/command-classes/user-credential/actions';
  import { userTypeName } from '../../../zwave/command-classes/user-credential/names';
  import { upTo } from '../../../zwave/command-classes/framework/values';
  import type { ClassCardProps } from '../../node/cards';
  import { Button, Card, confirm, Field, toast } from '../../kit';
  import { network } from '../../network.svelte';
  import { factsOf } from '../card';
  import Folded from '../Folded.svelte';
  import AdminCode from './AdminCode.svelte';
  import CodeField from './CodeField.svelte';
  import { Errand } from './errand.svelte';
  import SchedulesDialog from './SchedulesDialog.svelte';
  import UserDialog from './UserDialog.svelte';
  import Waiting from './Waiting.svelte';

  const CLASS = 'UserCredential';
  const SCHEDULES = 'ScheduleEntryLock';

  let card: ClassCardProps = $props();

  const errand = new Errand(() => card, CLASS);
  let users = $state.raw<LockUser[]>();
  let name = $state('');
  let edited = $state<number>();
  let scheduled = $state<number>();
  let locker = $state({ slot: 1, key: '' });

  const facts = $derived(factsOf<CredentialFacts>(card.endpoint, CLASS));
  const freeId = $derived(upTo(facts.users?.users ?? 0).find((id) => !users?.some(({ userId }) => userId === id)));
  const user = $derived(users?.find(({ userId }) => userId === edited));
  const disabled = $derived(!network.connected || errand.busy);

  async function read(): Promise<boolean> {
    const found = await errand.run<LockUser[]>('readUsers');
    users = found?.result ?? users;
    return found !== undefined;
  }

  async function add(): Promise<void> {
    // Somebody may have been added at the lock since the list was read.
    if (!(await read())) return;
    const userId = freeId;
    if (!(await errand.run('setUser', { userId, name }))) return;
    await read();
    [name, edited] = ['', userId];
  }

  async function setKey(key: string): Promise<void> {
    const message = `Cards that need the key now in slot ${locker.slot} will stop working.`;
    if (!(await confirm({ title: 'Change a key', message, action: key ? 'Store' : 'Delete', danger: true }))) return;
    if (!(await errand.run('setKey', { slot: locker.slot, key }))) return;
    locker.key = '';
    toast(key ? 'The key is stored.' : 'The key is deleted.');
  }
</script>

<!-- A lock with room for none keeps its users in User Code. -->
{#if facts.users?.users !== 0}
  <Card title="Users" icon={Users} description="Read only when you ask, and never stored or logged.">
    <div class="stack">
      <Waiting {errand} simulated={card.node.id} />
      {#if users}
        <div class="divided">
          {#each users as { userId, name, userType, active } (userId)}
            {@const title = name || `User ${userId}`}
            <div class="row spread" role="group" aria-label={title}>
              <span>
                <strong>{title}</strong>
                <span class="muted">{userTypeName(userType)}{active ? '' : ', disabled'}</span>
              </span>
              <div class="row tight">
                {#if hasClass(card.endpoint, SCHEDULES)}<Button small {disabled} onclick={() => (scheduled = userId)}>
                    Schedules
                  </Button>{/if}
                <Button small {disabled} onclick={() => (edited = userId)}>Edit</Button>
              </div>
            </div>
          {:else}
            <p class="muted">The lock has no users. Add the first one below.</p>
          {/each}
        </div>
        <div class="row tight bottom">
          <Field label="New user's name"><input maxlength={facts.users?.maxNameLength} bind:value={name} /></Field>
          <Button disabled={disabled || !freeId} onclick={add}>Add user</Button>
        </div>
      {/if}
      <div><Button {disabled} onclick={read}>{users ? 'Read again' : 'Read users'}</Button></div>
      <AdminCode {errand} can={facts.credentials} {disabled} />
      {#if facts.keyLocker?.types.length}
        <Folded title="Keys for DESFire cards">
          <div class="row tight bottom">
            <Field label="Slot">
              <input type="number" min="1" max={facts.keyLocker.slots[0]} bind:value={locker.slot} />
            </Field>
            <CodeField label="Application id and key, in hex" digits={false} bind:value={locker.key} />
            <Button disabled={disabled || !locker.key} onclick={() => setKey(locker.key)}>Store key</Button>
            <Button {disabled} onclick={() => setKey('')}>Delete key</Button>
          </div>
        </Folded>
      {/if}
    </div>
  </Card>
{/if}

{#if user && users}<UserDialog place={card} {user} {users} onchange={read} onclose={() => (edited = undefined)} />{/if}
{#if scheduled}<SchedulesDialog place={card} userId={scheduled} onclose={() => (scheduled = undefined)} />{/if}
