/** The rules' judgement on hard cases. test/check-up/ brings each kind about in a simulated house. */
import { describe, expect, it } from 'vitest';
import { compare } from './check-up';
import { findingsOf } from './findings';
import { gapsOf } from './gaps';
import { intervalParametersOf } from './interval-parameters';
import { sdkTrouble } from './rules/stick-firmware';
import { dependants } from './topology';

const good = { acknowledged: true, txTimeMs: 10, repeaters: [], ackRssi: -60, routeSpeedKbps: 100 };
const lost = { acknowledged: false };
const times = (count, frame) => Array(count).fill(frame);
const node = (id, transmissions, more) => ({ id, power: 'mains', maxSpeedKbps: 100, transmissions, ...more });
const verdicts = (nodes, stick) =>
  findingsOf({ nodes, stick: { nodeId: 1, series: 800, ...stick } }).map(({ kind, severity }) => `${kind} ${severity}`);

it('concludes nothing from what was not measured, and says so', () => {
  const observations = { nodes: [{ id: 2 }] };
  expect([findingsOf({}), findingsOf(observations)]).toEqual([[], []]);
  expect(
    gapsOf(observations)
      .map(({ text }) => text)
      .join(),
  ).toMatch(/Nothing was sent.*noise.*neighbour tables.*region/);
});

describe('links', () => {
  it.each([
    ['one lost frame', [lost, ...times(9, good)], {}, []],
    ['two of ten lost', [lost, good, lost, ...times(7, good)], {}, ['weak-link warning']],
    ['silence after a clean run', [...times(5, good), ...times(3, lost)], {}, ['dead-node critical']],
    ['three lost on a lossy link', [lost, good, good, ...times(3, lost)], {}, ['weak-link critical']],
    ['a sleeper that sleeps', times(5, lost), { power: 'sleeper' }, []],
    ['a FLiRS device that takes a second', times(3, { ...good, txTimeMs: 1100 }), { power: 'flirs' }, []],
    [
      'a stick with no reports and a slow node',
      times(5, { acknowledged: true, roundTripMs: 400 }),
      {},
      ['weak-link warning'],
    ],
    ['a faint repeater hop', times(5, { ...good, repeaters: [9], repeaterRssi: [-92] }), {}, ['weak-link warning']],
    ['an old device at its own top rate', times(5, { ...good, routeSpeedKbps: 40 }), { maxSpeedKbps: 40 }, []],
    ['a fall to the slowest rate', times(5, { ...good, routeSpeedKbps: 9.6 }), {}, ['weak-link warning']],
    ['losses that ended with a new route', [...times(3, lost), ...times(4, good)], {}, ['weak-link note']],
    ['two slow frames', times(2, { ...good, txTimeMs: 900 }), {}, []],
    ['four slow frames', times(4, { ...good, txTimeMs: 900 }), {}, ['weak-link note']],
    ['a slow lock of unknown power', times(9, { ...good, txTimeMs: 1100 }), { power: undefined, classIds: [0x62] }, []],
    ['one change of route', [...times(5, good), ...times(5, { ...good, repeaters: [9] })], {}, []],
  ])('%s', (_, transmissions, more, expected) => {
    expect(verdicts([node(2, transmissions, more)])).toEqual(expected);
  });

  it('blames noise once, and not each node for it', () => {
    const lossy = node(2, [lost, good, lost, ...times(7, good)]);
    expect(verdicts([lossy], { noise: [[-88, -88, -87]] })).toEqual(['noise warning', 'weak-link note']);
  });

  it('calls a device dead under noise only once it has been searched for', () => {
    const under = (searched) => verdicts([node(2, times(3, lost), { searched }), node(3, [good])], { noise: [[-88]] });
    expect([under(false), under(true)]).toEqual([
      ['noise warning', 'dead-node note'],
      ['dead-node critical', 'noise warning'],
    ]);
  });

  it('lets noise explain a changing route only where that breaks at the stick', () => {
    const breaking = (failedLink) => [8, 9, 8, 9, 8].map((id) => ({ ...good, repeaters: [id], failedLink }));
    const under = (failedLink) => verdicts([node(2, breaking(failedLink))], { noise: [[-88]] });
    expect(under({ from: 8, to: 1 })).toEqual(['noise warning', 'unstable-route note']);
    expect(under({ from: 8, to: 2 })).toContain('unstable-route warning');
  });

  it('finds the one repeater of a place whose link to the house is too weak for the tables', () => {
    const shed = [3, 4, 5].map((id) => node(id, [{ ...good, repeaters: [2] }], { neighbours: [2] }));
    expect(verdicts([node(2, [good], { neighbours: [3, 4, 5] }), ...shed])).toEqual(['single-repeater warning']);
    const fromRoutesAlone = [node(2, [good]), ...shed.map((each) => ({ ...each, neighbours: undefined }))];
    expect(verdicts(fromRoutesAlone)).toEqual([]);
  });

  it('blames the region, and not each node, where none answers', () => {
    const silent = [2, 3, 4].map((id) => node(id, times(3, lost)));
    expect(verdicts(silent, { region: 1 })).toEqual(['wrong-region critical']);
    expect(verdicts([...silent, node(5, [good])], { region: 1 })).toEqual(times(3, 'dead-node critical'));
    expect(verdicts([silent[0]], { region: 1, earlierRegion: 0 })).toEqual(['wrong-region critical']);
    expect(verdicts([node(2, [good]), node(256, times(3, lost))], { region: 1 })).toEqual(['wrong-region critical']);
  });

  it('points to the dead repeater in front of a silent node', () => {
    const nodes = [
      node(2, times(3, lost), { name: 'Porch', neighbours: [1, 3] }),
      node(3, times(3, lost), { neighbours: [2] }),
      node(4, [good]),
    ];
    expect(findingsOf({ nodes, stick: { nodeId: 1 } })[1].advice).toMatch(/^Get Porch working first/);
  });

  it('counts a way round as none where it needs a fifth repeater', () => {
    const ring = (last) =>
      new Map([
        [1, [2, 10]],
        [2, [3]],
        [10, [11]],
        [11, [12]],
        [12, [13]],
        [13, [14]],
        [last, [3, last + 1]],
      ]);
    const cutOff = (last) => dependants({ stickId: 1, neighbours: ring(last), repeats: (id) => id !== 3 }).get(2);
    expect([cutOff(13), cutOff(14)]).toEqual([undefined, [3]]);
  });
});

describe('a silent node that has never answered', () => {
  const stranger = (id, more) => node(id, times(3, lost), { identified: false, onFailedList: true, ...more });
  const about = (nodes, stick) =>
    findingsOf({ nodes: [...nodes, node(9, [good])], stick: { nodeId: 1, ...stick } }).find(
      ({ nodeIds }) => nodeIds[0] === 2,
    );

  it('is a ghost, and the advice starts with its power', () => {
    const { kind, advice, evidence } = about([stranger(2, { neighbours: [9] })]);
    expect([kind, evidence[1]]).toEqual(['ghost-node', 'It once worked, within reach of Node 9.']);
    expect(advice).toMatch(/^First look for a device that is unplugged.*Remove it only if/);
  });

  it.each([
    ['the stick does not list it as failed', [stranger(2, { onFailedList: false })]],
    ['the stick has no such list', [stranger(2, { onFailedList: undefined })]],
    ['nothing has searched for it', [stranger(2, { searched: false })]],
    ['its only repeater is silent too', [stranger(2, { neighbours: [3] }), stranger(3, { neighbours: [1, 2] })]],
  ])('is dead where %s', (_, nodes) => {
    expect(about(nodes)).toMatchObject({ kind: 'dead-node', fix: { kind: 'ping' } });
  });

  it('is not offered for removal while noise may hide it', () => {
    expect(about([stranger(2)], { noise: [[-70]] }).fix).toBeUndefined();
  });
});

describe('traffic', () => {
  const sending = (count, occasions) => [
    { id: 2, traffic: { seconds: 30, occasions, unsolicited: [{ classId: 0x32, commandId: 2, count }] } },
  ];

  it('takes one burst of readings for no chatter', () => {
    expect([verdicts(sending(8, 1)), verdicts(sending(8, 4))]).toEqual([[], ['chatty-node warning']]);
  });

  it('finds the timer among parameters, and a value within its range', () => {
    const setting = (label, unit, max) => ({ endpoint: 0, number: 1, size: 2, label, unit, min: 0, max, value: 1 });
    const found = intervalParametersOf([
      setting('Temperature Report Interval', '10 seconds', 8640),
      setting('Power Reporting Interval', 'seconds', 254),
      setting('Auto Turn-Off Timer', 'seconds', 3600),
      setting('Power Report Threshold', 'W', 3600),
    ]);
    expect(found.map(({ seconds, calmValue }) => [seconds, calmValue])).toEqual([
      [10, 60],
      [1, 240],
    ]);
  });
});

it.each([
  ['6.81.6', 500, undefined],
  ['7.17.1', 700, 'warning'],
  ['7.17.2', 700, undefined],
  ['7.19.3', 700, 'note'],
  ['7.21.3', 700, 'warning'],
  ['7.21.4', 700, undefined],
  ['7.21.4', 800, 'note'],
  ['7.22.1', 800, undefined],
])('judges SDK %s on the %i series as %s', (sdk, series, severity) => {
  expect(sdkTrouble(sdk, series)?.severity).toBe(severity);
});

it('compares two check-ups by their findings and their links', () => {
  const checkUp = (rssi, battery) => {
    const observations = {
      stick: { series: 700 },
      nodes: [node(2, times(9, { ...good, ackRssi: rssi })), node(3, [good], { battery })],
    };
    return { observations, findings: findingsOf(observations) };
  };
  const { mended, added, links } = compare(checkUp(-92), checkUp(-85, { low: true }));
  expect(mended.map(({ kind }) => kind)).toEqual(['weak-link']);
  expect(added.map(({ kind }) => kind)).toEqual(['low-battery']);
  expect(links).toMatchObject([{ nodeId: 2, verdict: 'better' }]);
});
