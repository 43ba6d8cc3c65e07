import type { Role } from '../../../home/model';

export interface Example {
  title: string;
  /** `item` gives the code for one of the house's own items with that role. */
  source(item: (role: Role) => string): string;
}

export const EXAMPLES: Example[] = [
  {
    title: 'A light follows a door',
    source: (item) => `rule('The light follows the door', {
  when: changed(${item('contact')}, { to: true }),
  run: () => ${item('switch')}.on({ for: '3min' }),
});
`,
  },
  {
    title: 'Tell me when a sensor reports',
    source: (item) => `rule('Sensor report', {
  when: updated(${item('temperature')}),
  run: ({ item }) => notify(\`\${item.device} reports \${item}\`),
});
`,
  },
  {
    title: 'Toggle a relay a hundred times',
    source: (item) => `// It has no trigger. Save it, and press "Run now".
rule('Relay test', {
  async run() {
    let failures = 0;
    for (let round = 0; round < 100; round++) {
      await ${item('switch')}.toggle().catch(() => failures++);
      await sleep('500ms');
    }
    notify(\`\${failures} of 100 commands failed\`);
  },
});
`,
  },
  {
    title: 'Remind me of open doors',
    source: () => `rule('Open door', {
  when: changed(roles.contact, { to: true, for: '5min' }),
  run: ({ item }) => say(\`\${item.device} is still open\`),
});
`,
  },
  {
    title: 'On at sunset, off at night',
    source: (item) => `sunset({ offset: '-15min' }).run(() => ${item('switch')}.on());
every('day', { at: '23:00' }).run(() => kinds.light.off({ ensure: true }));
`,
  },
  {
    title: 'Warn of low batteries',
    source: () => `rule('Low batteries', {
  when: every('saturday', { at: '10:00' }),
  run() {
    const low = roles.battery.filter((item) => item.below(20)).sort();
    if (low.length > 0) notify(low.map((item) => \`\${item.device}: \${item}\`).join(', '));
  },
});
`,
  },
];
