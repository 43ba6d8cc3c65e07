<script lang="ts">
  import { untrack } from 'svelte';
  import type { SystemSettings } from '../../home/binding';
  import type { FormProps } from '../connections/form';
  import SystemForm from '../connections/SystemForm.svelte';
  import Folded from '../controls/Folded.svelte';
  import { Field, Toggle } from '../kit';

  let { system, ondone }: FormProps = $props();

  const stored = untrack(() => system?.settings);
  const secrets = untrack(() => system?.secrets ?? []);
  const form = $state({
    address: stored?.address ?? '',
    name: stored?.name ?? '',
    user: stored?.user ?? '',
    password: '',
    inbox: stored?.inbox === true,
    publish: stored?.publish === true,
    prefix: String(stored?.prefix ?? 'homeassistant'),
    base: String(stored?.base ?? 'waveport'),
    ca: String(stored?.ca ?? ''),
    cert: String(stored?.cert ?? ''),
    key: '',
  });
  let anyName = $state(stored?.verify === 'authority');

  const keptHint = (secret: string): string | undefined =>
    secrets.includes(secret) ? 'Leave it empty to keep the stored one.' : undefined;

  /** A stored secret goes when what it belongs to is cleared. */
  const settings = (): SystemSettings => ({
    type: 'mqtt',
    ...form,
    password: form.password || (form.user ? undefined : ''),
    key: form.key || (form.cert ? undefined : ''),
    verify: anyName ? 'authority' : 'name',
  });
</script>

<SystemForm {system} {ondone} {settings}>
  <Field label="Address" hint="ws:// and wss:// are reached directly, mqtt:// and mqtts:// through the relay.">
    <input required autocomplete="off" placeholder="ws://192.168.1.20:9001" bind:value={form.address} />
  </Field>
  <Field label="User (optional)"><input autocomplete="off" bind:value={form.user} /></Field>
  <Field label="Password" hint={keptHint('password')}>
    <input type="password" autocomplete="new-password" bind:value={form.password} />
  </Field>
  <Toggle label="Keep new devices in an inbox until I add them" bind:checked={form.inbox} />
  <Toggle label="Announce my other devices to Home Assistant" bind:checked={form.publish} />
  <Folded title="Name, topics and certificates">
    <Field label="Name (optional)"><input bind:value={form.name} /></Field>
    <Field label="Discovery prefix"><input bind:value={form.prefix} /></Field>
    <Field label="Waveport’s own topic" hint="Give each Waveport on a broker its own.">
      <input bind:value={form.base} />
    </Field>
    {#if form.address.startsWith('mqtts:')}
      <Field label="Certificate authority" hint="As PEM, where the broker’s is not a public one.">
        <textarea rows="3" spellcheck="false" bind:value={form.ca}></textarea>
      </Field>
      <Toggle label="Accept any name that this authority has signed" bind:checked={anyName} />
      <Field label="Client certificate">
        <textarea rows="3" spellcheck="false" bind:value={form.cert}></textarea>
      </Field>
      <Field label="Client key" hint={keptHint('key')}>
        <textarea rows="3" spellcheck="false" bind:value={form.key}></textarea>
      </Field>
    {:else}
      <p class="muted small">An mqtts:// address can have certificates of its own.</p>
    {/if}
  </Folded>
</SystemForm>
