<!-- @component Clears a state that a device never ends, turns a type of notification on or off, and sounds a siren. -->
<script lang="ts">
  import { canBeCleared, eventsOf } from '../../zwave/command-classes/notification/choices';
  import { isOfClass } from '../../zwave/command-classes/framework/named';
  import type { Endpoint } from '../../zwave/command-classes/framework/model';
  import { eventName, typeName, type NotificationFacts } from '../../zwave/command-classes/notification/states';
  import { notificationTypeIds } from '../../zwave/command-classes/framework/tables';
  import type { NodeState } from '../../zwave/network/state';
  import { sounding } from '../devices/second-step';
  import { Button, Card, confirm, Select } from '../kit';
  import { network } from '../network.svelte';
  import { act, factsOf } from './card';
  import Folded from './Folded.svelte';

  const CLASS = 'Notification';

  let card: { node: NodeState; endpoint: Endpoint } = $props();
  let type = $state(Math.min(...notificationTypeIds()));
  let chosenEvent = $state<number>();

  const disabled = $derived(!network.connected);
  const { notificationTypes = [] } = $derived(factsOf<NotificationFacts>(card.endpoint, CLASS));
  const active = $derived(
    Object.values(card.node.values).filter(
      (value) => isOfClass(value, CLASS) && value.endpoint === card.endpoint.index && canBeCleared(value),
    ),
  );
  const events = $derived(eventsOf(type));
  const event = $derived(events.find((each) => each === chosenEvent) ?? Math.min(...events));

  async function enable(notificationType: number, enabled: boolean): Promise<void> {
    const name = typeName(notificationType);
    const question = {
      title: `Turn ${name} off?`,
      message: 'The device will no longer tell any hub of it.',
      action: 'Turn off',
      danger: true,
    };
    if (!enabled && !(await confirm(question))) return;
    await act(card, CLASS, 'enable', { notificationType, enabled }, `Turn ${name} ${enabled ? 'on' : 'off'}`);
  }

  async function send(): Promise<void> {
    // Any event but the first, which is idle, may set a siren off.
    if (event !== events[0] && !(await confirm(sounding(network.label(card.node.id))))) return;
    await act(card, CLASS, 'send', { notificationType: type, event }, eventName(type, event));
  }
</script>

<Card title={card.endpoint.index ? `Notifications of endpoint ${card.endpoint.index}` : 'Notifications'}>
  <div class="stack">
    {#each active as { id, key, label, value } (id)}
      <div class="row spread">
        <span>{label}: {eventName(parseInt(key), Number(value))}</span>
        <Button small {disabled} onclick={() => act(card, CLASS, 'clear', { key })}>Mark as idle</Button>
      </div>
    {/each}
    {#if notificationTypes.length > 0}
      <Folded title="Choose what it reports">
        {#each notificationTypes as each (each)}
          <div class="row tight" role="group" aria-label={typeName(each)}>
            <span class="grow">{typeName(each)}</span>
            <Button small {disabled} onclick={() => enable(each, true)}>Turn on</Button>
            <Button small {disabled} onclick={() => enable(each, false)}>Turn off</Button>
          </div>
        {/each}
      </Folded>
    {/if}
    <Folded title="Send it a notification">
      <p class="small muted">Some sirens sound when they are sent an alarm, and stop when they are sent Idle.</p>
      <Select
        label="Type"
        options={notificationTypeIds().map((value) => ({ value, label: typeName(value) }))}
        bind:value={type}
      />
      <Select
        label="Event"
        options={events.map((value) => ({ value, label: `${value}: ${eventName(type, value)}` }))}
        value={event}
        onchange={(value) => (chosenEvent = value)}
      />
      <div><Button {disabled} onclick={send}>Send</Button></div>
    </Folded>
  </div>
</Card>
