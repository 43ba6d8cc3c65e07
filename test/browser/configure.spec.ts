import { houseOf } from '../mock';
import { openhabXml } from '../support/definition-files';
import { expect, expectAccessible, interviewed, test, visit } from './support';

test("changes a parameter, a part and an association on Z-Wave JS's mock, and undoes them", async ({ mock, stick }) => {
  const house = await mock(houseOf([2, 27]));
  const { page } = await stick(house);
  await page.evaluate(() => window.zwave.connect());
  await interviewed(page, 'complete');
  // As Z-Wave JS's parser read the bytes.
  const written = () =>
    house.changes.map(({ nodeId, name, cc }) =>
      [nodeId, name, ...('groupId' in cc ? [cc.groupId, ...cc.nodeIds] : [cc.parameter, cc.valueSize, cc.value])].join(
        ' ',
      ),
    );

  await visit(page, '/devices/27/parameters');
  await page.getByRole('searchbox', { name: 'Search parameters' }).fill('3');
  const timeout = page.getByRole('spinbutton', { name: /^3\. / });
  await timeout.fill('9');
  await expect(page.getByRole('alert').filter({ hasText: 'It takes 10 to 3600' })).toBeVisible();
  await timeout.press('Enter');
  await timeout.fill('600');
  await timeout.press('Enter');
  await expect(page.getByRole('list', { name: 'Parameters' })).toContainText(/Changed.*Confirmed/s);

  await page.getByRole('searchbox', { name: 'Search parameters' }).fill('101');
  const parts = page.getByRole('list', { name: /^101\. / });
  await expect(page.getByRole('main')).not.toContainText('[0x');
  for (const part of [/humidity/i, /battery/i]) {
    const row = parts.getByRole('listitem').filter({ has: page.getByRole('combobox', { name: part }) });
    await row.getByRole('combobox').selectOption('1');
    await row.getByRole('button', { name: /^Save 101\./ }).click();
    await expect(row).toContainText('Confirmed');
  }

  await visit(page, '/devices/2/associations');
  await page.getByRole('button', { name: /^Add a device to 2\./ }).click();
  await page.getByLabel('Device to control').selectOption('27');
  await page.getByRole('dialog').getByRole('button', { name: /^Add/ }).click();
  await expect(page.getByRole('list', { name: /^Members of 2\./ })).toContainText('ZW100');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(written()).toEqual([
    '27 ConfigurationCCSet 3 2 600',
    '27 ConfigurationCCSet 101 4 64',
    '27 ConfigurationCCSet 101 4 65',
    '2 AssociationCCSet 2 27',
  ]);

  await visit(page, '/journal');
  for (const [at, what] of ['Parameter 3 ', /Parameter 101 .*humidity/i, 'Add ZW100'].entries()) {
    await page.getByRole('row').filter({ hasText: what }).last().getByRole('button', { name: /Undo/ }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
    await expect.poll(() => written().length).toBe(5 + at);
  }
  expect(written().slice(4)).toEqual([
    '27 ConfigurationCCSet 3 2 240',
    '27 ConfigurationCCSet 101 4 1',
    '2 AssociationCCRemove 2 27',
  ]);
});

test('mends associations, copies settings, and gives an unknown device a definition', async ({ mock, stick }) => {
  const reference = houseOf([2, 3, 4]);
  const unknown = { ...reference.models.switch, manufacturerId: 0xfff0, productType: 1, productId: 1 };
  const house = await mock({
    ...reference,
    models: { ...reference.models, unknown },
    nodes: [...reference.nodes, { id: 5, model: 'unknown' }],
  });
  house.device(2).groups.get(1).nodeIds = [];
  house.device(3).groups.get(2).nodeIds = [4, 47];
  const { page } = await stick(house);
  await page.evaluate(() => window.zwave.connect());
  await interviewed(page, 'complete');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();

  await visit(page, '/associations');
  await expect(page.getByText('Node 47 (gone)')).toBeVisible();
  await press('Set the lifeline');
  await press('Remove the association');
  await expect(page.getByRole('button', { name: /Set the lifeline|Remove the association/ })).toHaveCount(0);
  expect([house.device(2).groups.get(1).nodeIds, house.device(3).groups.get(2).nodeIds]).toEqual([[1], [4]]);

  await page.evaluate(() => window.zwave.setParameter(2, 3, 45));
  await visit(page, '/compare/2');
  await expect(page.getByRole('cell', { name: /^45.*differs/ })).toBeVisible();
  await page.getByLabel('Template name').fill('Hall');
  await press('Save as a template');
  await page.getByLabel('Copy from').selectOption({ label: 'Template: Hall' });
  await page.getByRole('checkbox', { name: 'node 4' }).uncheck();
  await press('Preview the changes');
  await expectAccessible(page);
  await press('Write 1 change');
  await press('Done');
  expect(house.changes.slice(3).map(({ nodeId, cc }) => [nodeId, cc.parameter, cc.value])).toEqual([[3, 3, 45]]);

  await visit(page, '/devices/5/model');
  await expect(page.getByText('fff0:0001:0001')).toBeVisible();
  await press('Borrow a definition');
  await page.getByRole('dialog').getByRole('searchbox').fill('zen71');
  await press('Zooz ZEN71');
  await press('Borrow the definition');
  await expect(page.getByText('Zooz ZEN71 (borrowed)')).toBeVisible();
  await press('Stop borrowing');
  await expect(page.getByText('This model is not in the database')).toBeVisible();

  const imported = await page.evaluate((xml) => window.zwave.importFile(new File([xml], 'a.txt')), openhabXml());
  expect(imported).toMatchObject({ kind: 'openhab-definitions', count: 1 });
  await expect(page.getByText('Press up twice')).toBeVisible();
  await visit(page, '/database');
  await page.getByRole('searchbox').fill('acme ws1');
  await page.getByRole('link', { name: 'Acme & Söhne WS1' }).click();
  await page.getByLabel('Use in place of the shipped definition').click();
  await expect(page.getByLabel('Use in place of the shipped definition')).toBeChecked();
  await press('Remove');
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByText('Nothing matches')).toBeVisible();
});
