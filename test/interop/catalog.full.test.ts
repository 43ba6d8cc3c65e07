import { ConfigManager } from '@zwave-js/config';
import { expect, test } from 'vitest';
import { catalog } from '../support/catalog';

/** A version with the ones just before and after it. */
function around(version) {
  const [major, minor] = version.split('.').map(Number);
  const before = minor > 0 ? `${major}.${minor - 1}` : major > 0 && `${major - 1}.255`;
  return [before, version, minor < 255 && `${major}.${minor + 1}`].filter(Boolean);
}

/** The conditions as the peer read them, so that one that we dropped is still tried. */
function conditionsOf(config) {
  const endpoints = [config, ...(config.endpoints?.values() ?? [])];
  const parameters = endpoints.flatMap((endpoint) => [...(endpoint.paramInformation?.values() ?? [])].flat());
  const groups = endpoints.flatMap((endpoint) => [...(endpoint.associations?.values() ?? [])]);
  const options = parameters.flatMap((parameter) => parameter.options);
  return [...endpoints, ...parameters, ...groups, ...options].flatMap((item) => item.condition ?? []);
}

const options = (list = []) => list.map(({ value, label }) => `${value}=${label}`).join();
const lines = (items) => items.map((item) => JSON.stringify(item)).sort();

function theirs(config) {
  const endpoints = [[0, config], ...(config.endpoints ?? [])];
  const all = endpoints.flatMap(([index, { paramInformation, associations }]) => [
    ...[...(paramInformation?.values() ?? [])].map((p) => [
      [index, p.parameterNumber, p.valueBitMask, p.label, p.description, p.unit, p.valueSize],
      [p.minValue, p.maxValue, p.defaultValue, !!p.readOnly, !!p.writeOnly, !!p.hidden, options(p.options)],
      p.allowed.map((part) => [part.value ?? part.from, part.value ?? part.to, part.step]),
      !p.readOnly && !p.allowManualEntry && p.options.length > 0,
    ]),
    ...[...(associations?.values() ?? [])].map((g) => [
      index,
      g.groupId,
      g.label,
      g.description,
      g.maxNodes,
      g.isLifeline,
      g.multiChannel,
    ]),
  ]);
  return [config.label, ...lines(all)];
}

function ours(definition) {
  const all = Object.entries(definition.endpoints).flatMap(([index, { parameters, groups }]) => [
    ...parameters.map((p) => [
      [Number(index), p.number, p.mask, p.label, p.description, p.unit, p.size],
      [p.min, p.max, p.default, !!p.readOnly, !!p.writeOnly, !!p.hidden, options(p.options)],
      (p.allowed ?? [{ from: p.min, to: p.max }]).map(({ from, to, step }) => [from, to, step]),
      !p.readOnly && !!p.optionsOnly,
    ]),
    ...groups.map((g) => [
      Number(index),
      g.id,
      g.label,
      g.description,
      g.capacity,
      !!g.lifeline,
      g.multiChannel ?? 'auto',
    ]),
  ]);
  return [definition.product, ...lines(all)];
}

test('every shipped definition agrees with Z-Wave JS at each of its firmware boundaries', async () => {
  const peer = new ConfigManager();
  await peer.loadDeviceIndex();
  const index = peer.getIndex();
  expect((await catalog.search('')).length).toBe(new Set(index.map(({ filename }) => filename)).size);

  const keyOf = (row) => row.manufacturerId + row.productType + row.productId;
  const rivals = {};
  for (const row of index) (rivals[keyOf(row)] ??= []).push(row);

  const tried = new Set();
  const differing = [];
  for (const { filename, firmwareVersion: range, ...row } of index) {
    const ids = [row.manufacturerId, row.productType, row.productId].map(Number);
    const fingerprint = { manufacturerId: ids[0], productType: ids[1], productId: ids[2] };
    // A file's other fingerprints give the same content, unless a condition names a product.
    if (tried.has(filename)) {
      if (!(await catalog.lookup(fingerprint, range.min))) differing.push(`${filename} is not found as ${ids}`);
      continue;
    }
    // The peer scans its whole index for each lookup, which would be most of this test's time.
    peer.index = rivals[keyOf(row)];
    const config = await peer.lookupDevicePreserveConditions(...ids, range.min);
    const conditions = conditionsOf(config).join();
    if (!conditions.includes('product')) tried.add(filename);

    const whole = range.min === '0.0' && range.max === '255.255' && peer.index.length === 1;
    const limits = whole ? [range.min, range.max] : [range.min, range.max].flatMap(around);
    for (const firmware of new Set([...limits, ...(conditions.match(/\d+\.\d+(\.\d+)?/g) ?? []).flatMap(around)])) {
      // The peer reads its file again for each lookup, which is spared where only one file can match.
      const expected = whole
        ? config.evaluate({ ...fingerprint, firmwareVersion: firmware })
        : await peer.lookupDevice(...ids, firmware);
      const actual = await catalog.lookup(fingerprint, firmware);
      if (String(actual && ours(actual)) !== String(expected && theirs(expected)))
        differing.push(`${filename} at ${firmware}`);
    }
  }
  expect(differing).toEqual([]);
});
