<script lang="ts">
  import type { AdminCodeSupport, Code } from '../../../zwave/command-classes/shared/codes';
  import { Button, confirm, toast } from '../../kit';
  import Folded from '../Folded.svelte';
  import CodeField from './CodeField.svelte';
  import type { Errand } from './errand.svelte';
  import Secret from './Secret.svelte';

  let {
    errand,
    can,
    disabled,
  }: {
    errand: Pick<Errand<'UserCode' | 'UserCredential'>, 'run'>;
    can?: AdminCodeSupport;
    disabled: boolean;
  } = $props();

  let known = $state<Code>();
  let typed = $state('');

  async function read(): Promise<void> {
    known = (await errand.run<Code>('readAdminCode'))?.result;
  }

  async function set(code: string): Promise<void> {
    const action = code ? 'Change the admin code' : 'Turn the admin code off';
    if (!(await confirm({ title: action, message: 'The present admin code will stop working.', action, danger: true })))
      return;
    if (!(await errand.run('setAdminCode', { code }))) return;
    [known, typed] = [undefined, ''];
    toast(`${action}: done.`);
  }
</script>

{#if can?.adminCode}
  <Folded title="Admin code">
    <div class="row tight">
      <Button {disabled} onclick={read}>Read admin code</Button>
      {#if known?.code}<Secret secret={known} name="the admin code" />{:else if known}<span class="muted">
          Off, or not disclosed
        </span>{/if}
    </div>
    <div class="row tight bottom">
      <CodeField label="New admin code" bind:value={typed} />
      <Button disabled={disabled || !typed} onclick={() => set(typed)}>Change</Button>
      {#if can.adminCodeDeactivation}<Button {disabled} onclick={() => set('')}>Turn off</Button>{/if}
    </div>
  </Folded>
{/if}
