/** Made-up definition files for the simulator's made-up maker. */

export const openhabXml = ({
  id = 'acme_ws1_00_000',
  maker = 'FFF0',
  products = '0001:0001',
  more = '',
} = {}) => `<?xml version="1.0" encoding="UTF-8"?>
<thing:thing-descriptions bindingId="zwave" xmlns:thing="https://openhab.org/schemas/thing-description/v1.0.0">
  <thing-type id="${id}" listed="false">
    <label>WS1 Wall switch</label>
    <description><![CDATA[
Wall switch<br /> <h1>Overview</h1><p>For 5 &amp; 10 A.<script>alert(1)</script></p> <h2>Inclusion Information</h2><ul><li>Press <b>up</b> twice</li><li><img src=x onerror=alert(1)>Wait</li></ul>
    ]]></description>
    <channels>
      <channel id="meter_kwh2" typeId="meter_kwh">
        <label>Energy</label>
        <properties><property name="binding:*:DecimalType">COMMAND_CLASS_METER:2;type=E_KWh</property></properties>
      </channel>
    </channels>
    <properties>
      <property name="vendor">Acme &amp; Söhne</property>
      <property name="modelId">WS1</property>
      <property name="manufacturerId">${maker}</property>
      <property name="manufacturerRef">${products}</property>
      <property name="defaultAssociations">1</property>
    </properties>
    <config-description>
      <parameter name="config_1_1" type="integer" min="0" max="3">
        <label>1: Indicator</label>
        <default>0</default>
        <options><option value="0">Off</option><option value="3">On</option></options>
        <limitToOptions>false</limitToOptions>
      </parameter>
      <parameter name="group_1" type="text" multiple="true"><label>1: Reports</label><multipleLimit>5</multipleLimit></parameter>
      ${more}
    </config-description>
  </thing-type>
</thing:thing-descriptions>
`;

export const deviceFile = (changes = {}) => ({
  manufacturer: 'Acme',
  manufacturerId: '0xfff0',
  label: 'WS1',
  description: 'Wall switch',
  devices: [{ productType: '0x0001', productId: '0x0001' }],
  firmwareVersion: { min: '0.0', max: '255.255' },
  paramInformation: [{ '#': '1', $import: '~/templates/master_template.json#base_enable_disable', label: 'Indicator' }],
  ...changes,
});

export const entryOf = (path, content) => ({
  path,
  bytes: new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content, null, 2)),
});
