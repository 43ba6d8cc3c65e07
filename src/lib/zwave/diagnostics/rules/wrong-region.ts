import { REGIONS } from '../../serial-api/functions/setup';
import type { Rule } from '../finding';
import { outOfReach } from '../silence';
import { count, listOf } from '../words';

const nameOf = (region: number): string => REGIONS[region] ?? `region ${region}`;

export const wrongRegion: Rule = (scene) => {
  const { why, nodes } = outOfReach(scene) ?? {};
  if (!nodes) return [];
  const { region, earlierRegion = region } = scene.stick;
  const nodeIds = nodes.map(({ id }) => id);
  const setting =
    region === undefined ? 'The stick does not say which region it uses.' : `The stick is set to ${nameOf(region)}.`;
  const common = {
    kind: 'wrong-region',
    severity: 'critical',
    nodeIds,
    fix: { kind: 'open', label: 'Open the controller', page: '/controller' },
  } as const;

  if (why === 'no-long-range') {
    return [
      {
        ...common,
        confidence: 'high',
        title: "The stick's region has no Long Range",
        evidence: [setting, `It can't reach ${listOf(nodeIds.map(scene.label))} that way.`],
        advice: 'Choose the Long Range form of your region.',
      },
    ];
  }
  const changed = earlierRegion !== undefined && earlierRegion !== region;
  return [
    {
      ...common,
      confidence: changed ? 'high' : 'low',
      title: 'No device answers, so the stick may be on the wrong frequency',
      evidence: [
        `None of the ${count(nodes.length, 'listening device')} acknowledged anything.`,
        setting,
        ...(changed ? [`It was set to ${nameOf(earlierRegion)} when they last answered.`] : []),
      ],
      advice:
        'Make sure that the stick is within reach of the house. If it is, set the region that the devices were sold for.',
    },
  ];
};
