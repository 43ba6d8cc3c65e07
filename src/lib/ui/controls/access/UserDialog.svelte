<!-- @component One user of a lock: what they may do, and their credentials. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount, untrack } from 'svelte';
  import type { Credential, CredentialFacts, LockUser } from '../../../zwave/command-classes/user-credential/actions';
  import {
    credentialChoices,
    credentialName,
    expires,
    isPin,
    isTypedIn,
    ruleChoices,
    userTypeChoices,
  } from '../../../zwave/command-classes/user-credential/names';
  import { Button, confirm, Dialog, Field, Select, toast, Toggle } from '../../kit';
  import { act, factsOf, type ActionOf } from '../card';
  import Folded from '../Folded.svelte';
  import CodeField from './CodeField.svelte';
  import { Errand, type Place } from './errand.svelte';
  import Secret from './Secret.svelte';
  import Waiting from './Waiting.svelte';

  const CLASS = 'UserCredential';

  interface Props {
    place: Place;
    user: LockUser;
    users: LockUser[];
    onchange: () => Promise<unknown>;
    onclose: () => unknown;
  }

  let { place, user, users, onchange, onclose }: Props = $props();

  const errand = new Errand(() => place, CLASS);
  const draft = $state(untrack(() => ({ ...user })));
  const { userId } = draft;
  const facts = $derived(factsOf<CredentialFacts>(place.endpoint, CLASS));
  const types = $derived(facts.credentials?.types ?? []);

  let credentials = $state.raw<Credential[]>();
  let credentialType = $derived(types[0]);
  let typed = $state('');

  const isTyped = $derived(isTypedIn(credentialType));
  const learnable = $derived(facts.credentials?.learnable[types.indexOf(credentialType ?? 0)]);
  const others = $derived(
    users.filter((other) => other.userId !== userId).map((other) => ({ value: other.userId, label: titleOf(other) })),
  );
  const disabled = $derived(errand.busy);

  function titleOf({ name, userId }: LockUser): string {
    return name || `User ${userId}`;
  }

  async function read(): Promise<void> {
    credentials = (await errand.run<Credential[]>('readCredentials', { userId }))?.result;
  }

  async function change(name: ActionOf<typeof CLASS>, input: object, present?: string): Promise<void> {
    if (!(await errand.run(name, { userId, ...input }, present))) return;
    typed = '';
    await read();
  }

  const mayDelete = (what: string): Promise<boolean> =>
    confirm({
      title: `Delete ${what}`,
      message: "It will no longer open the lock. This can't be undone.",
      action: 'Delete',
      danger: true,
    });

  async function give(what: string, which: object, to: number): Promise<void> {
    const message = `It will open the lock as ${others.find(({ value }) => value === to)?.label}, with that user's rights.`;
    if (await confirm({ title: `Give ${what} away`, message, action: 'Give' }))
      await change('moveCredential', { ...which, userId: to });
  }

  async function save(): Promise<void> {
    if (!(await errand.run('setUser', { ...draft }))) return;
    toast('The user is saved.');
    await onchange();
  }

  async function removeUser(): Promise<void> {
    if (!(await mayDelete(`${titleOf(user)} with every credential`)) || !(await errand.run('deleteUser', { userId })))
      return;
    await onchange();
    onclose();
  }

  async function stopLearning(): Promise<void> {
    await errand.cancel();
    await act(place, CLASS, 'cancelLearning');
  }

  async function close(): Promise<void> {
    if (errand.task?.isTag) await stopLearning();
    onclose();
  }

  onMount(() => void read());
</script>

<Dialog title={titleOf(user)} onclose={close}>
  <div class="stack">
    <Waiting {errand} oncancel={errand.task?.isTag ? stopLearning : undefined} />
    <div class="divided">
      {#each credentials ?? [] as credential (`${credential.credentialType} ${credential.slot}`)}
        {@const which = { credentialType: credential.credentialType, slot: credential.slot }}
        {@const title = `${credentialName(which.credentialType)} ${which.slot}`}
        <div class="row spread" role="group" aria-label={title}>
          <strong>{title}</strong>
          <div class="row tight">
            <Secret secret={credential} name={title} />
            {#if others.length > 0}
              <Select
                label="Give {title} to"
                hideLabel
                placeholder="Give to…"
                options={others}
                {disabled}
                onchange={(to) => give(title, which, to)}
              />
            {/if}
            <Button
              small
              variant="quiet"
              icon={Trash}
              label="Delete {title}"
              {disabled}
              onclick={async () => (await mayDelete(title)) && change('deleteCredential', which)}
            />
          </div>
        </div>
      {:else}
        <p class="muted" role="status">
          {credentials
            ? 'This user has no credentials yet.'
            : disabled
              ? 'Reading the credentials…'
              : 'The credentials could not be read.'}
        </p>
      {/each}
    </div>
    <div class="row tight bottom">
      <Select label="New credential" options={credentialChoices(types)} bind:value={credentialType} />
      {#if isTyped || !learnable}
        <CodeField label={isTyped ? 'Code' : 'Data in hex'} digits={isPin(credentialType)} bind:value={typed} />
        <Button
          disabled={disabled || !typed}
          onclick={() => change('setCredential', { credentialType, [isTyped ? 'code' : 'tag']: typed })}
        >
          Add
        </Button>
      {/if}
      {#if learnable}
        <Button
          {disabled}
          onclick={() =>
            change('learnCredential', { credentialType }, 'Present it to the lock now, as often as the lock asks.')}
        >
          Learn at the lock
        </Button>
      {/if}
    </div>
    <Folded title="Name and rights">
      <Field label="Name"><input maxlength={facts.users?.maxNameLength} bind:value={draft.name} /></Field>
      <Toggle label="Active" bind:checked={draft.active} />
      <div class="row bottom">
        <Select label="Type" options={userTypeChoices(facts.users?.userTypes)} bind:value={draft.userType} />
        <Select label="Needs" options={ruleChoices(facts.users?.credentialRules)} bind:value={draft.credentialRule} />
        {#if expires(draft.userType)}
          <Field label="Expires after first use" unit="min">
            <input type="number" min="1" bind:value={draft.expiringMinutes} />
          </Field>
        {/if}
      </div>
      <div class="row tight">
        <Button variant="primary" {disabled} onclick={save}>Save user</Button>
        <Button variant="danger" {disabled} onclick={removeUser}>Delete user</Button>
      </div>
    </Folded>
  </div>
</Dialog>
