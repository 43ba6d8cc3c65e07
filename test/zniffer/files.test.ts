import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Zniffer as Peer } from 'zwave-js';
import { isZlf, readZlf } from '../../src/lib/formats/zlf/read';
import { writeZlf } from '../../src/lib/formats/zlf/write';
import { concat, fromHex, toHex } from '../../src/lib/zwave/codec/bytes';
import { encode, messageOf } from '../../src/lib/zwave/simulator/zniffer/encode';
import { Analysis } from '../../src/lib/zwave/zniffer/analysis';
import { dbmOf } from '../../src/lib/zwave/zniffer/firmware';
import { readFrame } from '../../src/lib/zwave/zniffer/frame';
import { MessageSplitter } from '../../src/lib/zwave/zniffer/messages';
import { messageAt, timeAt } from '../../src/lib/zwave/zniffer/recording';
import { rowOf } from '../../src/lib/zwave/zniffer/rows';
import { job, radioMessage, recordingOf } from './generated';

const SEED = { seed: 19, numRuns: 200, endOnFailure: true };
const read = (bytes, name = 'a.zlf') => readZlf(new File([bytes], name), job);
const messagesIn = (recording) => Array.from({ length: recording.end }, (_, at) => messageAt(recording, at));
const some = (count) => fc.sample(radioMessage, { seed: 19, numRuns: count });

async function peerReading(file) {
  const peer = new Peer('unused');
  await peer.loadCaptureFromBuffer(file);
  return peer;
}

/** Z-Wave JS's kinds of frame by their numbers, classic and Long Range. */
const PEER_KINDS = [
  ['singlecast', 'multicast', 'ack', 'explorer', 'search-result', 'inclusion-request', 'beam', 'beam-end', 'broadcast'],
  ['singlecast', 'ack', 'beam', 'beam-end', 'broadcast'],
];

/** Z-Wave JS's frame in our words, with the fields that it has for that kind. */
function inOurWords({ timestamp, parsedFrame: frame }) {
  const routed =
    frame.hop === undefined
      ? undefined
      : frame.routedError
        ? 'routed-error'
        : frame.routedAck
          ? 'routed-ack'
          : 'routed';
  const kind = frame.type === undefined ? 'bad-checksum' : (routed ?? PEER_KINDS[frame.protocol][frame.type]);
  const ends = [frame.sourceNodeId, frame.destinationNodeId];
  if (frame.direction === 'inbound') ends.reverse();
  const way = [ends[0], ...(frame.repeaters ?? []), ends[1]];
  const hop = way.slice(frame.hop, frame.hop + 2);
  const [sender, receiver] = frame.direction === 'inbound' ? hop.reverse() : hop;
  const { payload } = frame;
  const hasCommand = payload && !['bad-checksum', 'ack', 'routed-ack', 'routed-error'].includes(kind);
  const fields = {
    at: timestamp.getTime(),
    kind,
    channel: frame.channel,
    region: frame.region,
    signal: frame.rssiRaw,
    speed: [9.6, 40, 100, 100][frame.protocolDataRate],
    homeId: frame.homeId,
    source: frame.sourceNodeId,
    destination: frame.destinationNodeId,
    destinations: frame.destinationNodeIds,
    sequence: frame.sequenceNumber,
    wantsAck: frame.ackRequested,
    repeaters: frame.repeaters,
    homeIdHash: frame.homeIdHash,
    noiseFloor: frame.noiseFloor,
    txPower: kind === 'beam' ? undefined : frame.txPower,
    ...(routed && { sender, receiver }),
    failedLink: frame.routedError ? way.slice(frame.failedHop + 1, frame.failedHop + 3) : undefined,
    payload: hasCommand
      ? toHex(payload.ccId ? [payload.ccId, payload.ccCommand, ...payload.payload] : payload)
      : undefined,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

function oursIn(recording) {
  return messagesIn(recording).map((message, index) => {
    const frame = readFrame(message);
    return { ...frame, at: timeAt(recording, index), payload: toHex(frame.payload) };
  });
}

test('Z-Wave JS finds the same frames and fields in our file, and we read the file that it writes', async () => {
  // It logs each command that it doesn't know.
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const recording = { ...recordingOf(some(1500)), version: Uint8Array.of(8, 0, 10, 22) };
  const ours = oursIn(recording);
  expect(new Set(ours.map(({ kind }) => kind)).size).toBe(12);
  const file = writeZlf(recording);
  const peer = await peerReading(file);
  expect(peer.capturedFrames.length).toBe(ours.length);
  peer.capturedFrames.forEach((frame, at) => expect(ours[at]).toMatchObject(inOurWords(frame)));

  const theirs = peer.getCaptureAsZLFBuffer();
  expect(toHex(file.subarray(0, 2048))).toBe(toHex(theirs.subarray(0, 2048)));
  const back = await read(theirs);
  expect([back.recording.end, back.notes]).toEqual([ours.length, []]);
  oursIn(back.recording).forEach((frame, at) => expect(frame).toEqual(ours[at]));
  expect((await read(file)).recording.generation).toBe('modern');
});

function entry(data, { session = 1, ending = 0xfe } = {}) {
  return concat(fromHex('80 13 fa 7c 93 ad dd 88'), [session, data.length, 0, 0, 0], data, [ending]);
}
const HEADER = writeZlf(recordingOf([]));

test('a packet trace reads as in Z-Wave JS', async () => {
  const header = { type: 'singlecast', homeId: 7, source: 1, sequence: 3, payload: fromHex('ee 01') };
  const packet = (version, frame, sent, region, channel) => {
    const start =
      version === 2 ? [2, 0, 0, 0, 0, 0, 0, 0, 42, 0, 0] : [3, 0, ...Array(8).fill(0), 42, ...Array(7).fill(0)];
    const details = sent ? [0xfd, region, channel, 6, 0x09] : [0xf9, -22, region, channel, 6, 0x51];
    const body = concat(start, [sent ? 0xfc : 0xf8], frame, details);
    return concat([0x5b, body.length + 2, 0], body, [0x5d]);
  };
  const stream = concat(
    packet(2, encode({ ...header, destination: 2, speed: 100 }).bytes, false, 1, 0),
    packet(3, concat(encode({ ...header, destination: 3, speed: 9.6 }).bytes, [1, 2]), true, 2, 2),
    packet(2, encode({ ...header, destination: 300, speed: 100 }).bytes, false, 13, 3),
    packet(2, encode({ ...header, destination: 4, speed: 100, threeChannels: true }).bytes, false, 7, 1),
    packet(2, fromHex('55 09 33 55 09 33'), false, 1, 1),
  );
  const file = concat(
    HEADER,
    ...[stream.subarray(0, 50), stream.subarray(50)].map((part) => entry(part, { ending: 0xf5 })),
  );
  const { recording, notes } = await read(file);
  const theirs = (await peerReading(file)).capturedFrames;
  expect([theirs.length, notes]).toEqual([5, []]);
  const ours = oursIn(recording);
  expect(ours).toMatchObject(theirs.map(inOurWords).map(({ signal: _, ...fields }) => fields));
  expect(ours.map(({ signal }) => dbmOf(signal, recording.generation))).toEqual(
    theirs.map(({ parsedFrame }) => parsedFrame.rssi),
  );
});

test('entries are joined by session, and what the host wrote and what is attached are passed over', async () => {
  const [one, other] = some(2);
  const file = concat(
    HEADER,
    entry(one.subarray(0, 1)),
    entry(fromHex('23 05 00'), { session: 0x81 }),
    entry(other, { session: 2 }),
    entry(other, { ending: 0xf8 }),
    entry(one.subarray(1)),
  );
  const { recording, notes } = await read(file);
  expect([messagesIn(recording), notes]).toEqual([[other, one], []]);
});

test('a file that is cut off anywhere opens as far as it goes, with a note', async () => {
  const messages = some(5);
  const file = writeZlf(recordingOf(messages));
  const ends = messages.map((_, at) => writeZlf(recordingOf(messages.slice(0, at + 1))).length);
  for (let length = 2049; length <= file.length; length++) {
    const { recording, notes } = await read(file.subarray(0, length));
    expect(recording.end).toBe(ends.filter((end) => end <= length).length);
    expect(notes).toEqual(ends.includes(length) ? [] : [expect.stringMatching(/cut off after/)]);
  }
  await expect(read(file.subarray(0, 100))).rejects.toThrow(/cut off within its header/);
  file[ends[1] + 12] = 0x7f;
  expect((await read(file)).notes).toEqual([expect.stringMatching(/damaged after 2 frames/)]);
});

test('a capture is known by its content under any name, and nothing else by its name', async () => {
  expect(await isZlf(new File([HEADER], 'trace.txt'))).toBe(true);
  expect(await isZlf(new File(['hello'.repeat(500)], 'a.zlf'))).toBe(false);
  expect(await isZlf(new File([HEADER.with(9, 1)], 'stick.bin'))).toBe(false);
});

test('the same messages come out however the stream is cut, and whatever noise lies between them', () => {
  const noise = fc.uint8Array({ maxLength: 5 }).map((bytes) => bytes.filter((byte) => byte !== 0x21 && byte !== 0x23));
  const stray = fc.constantFrom([], [0x21], [0x23, 0x77], [0x21, 0x01], [0x23, 0x01, 0xff]);
  const parts = fc.array(fc.tuple(noise, stray, radioMessage), { minLength: 1 });
  fc.assert(
    fc.property(parts, fc.integer({ min: 1, max: 80 }), (pieces, size) => {
      // A stray start is told from a frame only ten bytes later, so some follow the last message.
      const stream = concat(...pieces.flat(), new Uint8Array(10));
      const splitter = new MessageSplitter();
      const found = [];
      for (let at = 0; at < stream.length; at += size)
        splitter.push(stream.subarray(at, at + size), (message) => found.push(toHex(message)));
      expect(found).toEqual(pieces.map(([, , message]) => toHex(message)));
    }),
    SEED,
  );
});

test('any bytes with a good checksum are read and shown, each frame in exactly one conversation', () => {
  const small = fc.array(fc.oneof(fc.nat(5), fc.nat(255), fc.constantFrom(0x81, 0x41, 0x98, 0x9f)), { maxLength: 30 });
  const anything = fc.tuple(small, fc.constantFrom(0, 32)).map(([rest, region]) => {
    const bytes = [0, 0, 0, 1, ...rest];
    const whole = Uint8Array.of(
      ...bytes,
      bytes.reduce((sum, byte) => sum ^ byte, 0xff),
    );
    return messageOf({ kind: 'frame', speed: 40, bytes: whole }, region, 40);
  });
  fc.assert(
    fc.property(fc.array(fc.oneof(anything, radioMessage), { maxLength: 40, size: 'max' }), (messages) => {
      const recording = recordingOf(messages);
      const analysis = new Analysis(recording, () => ({ S0_Legacy: '11'.repeat(16) }));
      analysis.advance();
      const steps = analysis.conversations.flatMap((each) => rowOf(recording, each, 'stick', {}).steps);
      expect(steps).toHaveLength(messages.length);
    }),
    SEED,
  );
});
