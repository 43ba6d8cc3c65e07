/**
 * What a definition says that its device is. A definition has no field for it, so it is read from the words: the
 * description first, and where that is only a trade name, the names of its parameters and groups, and its instructions.
 */
import type { Kind } from '../../home/model';
import type { CatalogEntry, Text } from './entry';

type Rule = [Kind, RegExp];

const words = (...patterns: string[]): RegExp => new RegExp(`\\b(${patterns.join('|')})s?\\b`, 'i');

const SENSOR = words(
  '\\w*sensor(?! cover)|detector|pir|(door|window|magnetic) contact|door/window|listener',
  '(smoke|co|monoxide|heat|gas|water|flood|leak|freeze|temperature) alarm',
);
const LOAD = words('switch|relay|\\w*plug|outlet|socket|receptacle|power ?strip|smart strip|contactor');
const LAMP = '\\w*dimmer|\\w*(flood|down)light(ing)?|led.?(lamp|light)';

/** Both, in either order. */
const both = (a: RegExp, b: RegExp): RegExp => new RegExp(`^(?=.*${a.source}).*${b.source}`, 'i');

/** The first that matches is taken. What a thing is for comes before what it is built as: a shutter switch is a cover. */
const BY_DESCRIPTION: Rule[] = [
  ['thermostat', words('thermostat(ic)?|radiator|trv|hvac(?! air register)|opentherm|setpoint|fan coil|mini split')],
  ['thermostat', words('a/?c (ir|master)|air condition(er|ing)|(heating|temperature|climate) (control\\w*|regulator)')],
  ['cover', words('somfy to|\\w*2rts|rts interface|ilt interface|glydea')],
  ['light', both(words('bridge|sensor|pir'), words(LAMP))],
  ['switch', both(words('repeater|sensor(?! cover)|pir'), LOAD)],
  ['other', words('\\w*gateway|\\w*hub|\\w*stick|dongle|router|repeater|extender|server|\\w*cam(era)?|bridge|tv')],
  ['other', words('(alarm|security) system|(control|security|alarm) panel')],
  ['valve', words('irrigation|sprinkler')],
  ['sensor', SENSOR],
  ['button', words('\\w*remote(?! control(led)? (dimmer|socket|outlet|plug))|key ?fob|fob|\\w*[^e\\W]mote|mote')],
  ['button', words('transmitter|door ?bell (push.?)?button')],
  ['garage', words('garage|gate|barrier|gdc\\d*')],
  ['valve', words('\\w*valve|shut-? ?off|gas (lock|controller)|water (main|controller)|(flow|water|leakage) stop\\w*')],
  ['lock', words('\\w*lock|deadbolt|bolt|mortise|lever|strike|cylinder|exit (rim )?trim|nextouch')],
  ['cover', words('\\w*shutter|blind|shade|curtain|drapery|awning|covering|roller(?! dimmer)|skylight|venetian')],
  ['cover', words('motor(ized)?|(chain|window) (actuator|opener)|register')],
  ['fan', words('fan|ventilation')],
  ['siren', words('\\w*siren|strobe|sounder|alarm sound|chime|door ?bell')],
  ['button', words('(scene|wall|zone|portable|handheld|button|secondary|key ?chain|scenario) (controller|master)')],
  ['button', words('keypad|scene (switch|control)|panic|accessory|auxiliary|battery .*(switch|dimmer|controller)')],
  ['button', words('wireless (light )?switch|anyplace')],
  ['light', words(LAMP, 'dimming|dimmable|bulb|rgb\\w*|illuminator')],
  ['switch', LOAD],
  ['light', words('led|lamp|light(ing)?')],
  ['sensor', words('\\w*meter(ing)?|monitor|measuring|clamp|reader|weather|motion|smoke|flood|leak(age)?')],
  ['sensor', words('temperature|humidity|air quality')],
  [
    'switch',
    words(
      'on[/ -]?off|appliance|fixture|timer|timeswitch|load control(ler)?|boiler|receiver|empf\\S*nger|power|pump|pool',
    ),
  ],
  ['button', words('\\w*button|scene')],
  ['sensor', words('input')],
  ['other', words('interface')],
];

/** Families that are sold under a name alone. */
const BY_TRADE_NAME: Rule[] = [
  ['thermostat', words('xl\\d{3,4}|(gold|platinum) x[lv]|acculink|ret b')],
  ['lock', words('conexis|smartcode')],
  ['sensor', words('strips (guard|comfort|drip)|strips-mazw|e?handle|wave (pm mini|i4)')],
  ['switch', words('multirelay|powernode|wave (pro )?\\d(pm)?|rxz\\w*|ssp|sir')],
];

/** An extra, as in "Siren with temperature sensor". */
const EXTRAS = /\s(with|w\/|incl\.?|by)\s(?!lever|deadbolt).*/i;

/** What the parameters and groups of each kind speak of. The kind with the most mentions is taken. */
const BY_SETTINGS: Rule[] = [
  ['lock', words('(auto.?)?re-?lock|auto.?lock|wrong code|(master|user) (pin )?code|deadbolt')],
  ['thermostat', words('set ?point|thermostat|hysteresis|heating|cooling')],
  ['cover', words('shutter|blind|slat|venetian|motor|shade|curtain')],
  ['fan', words('fan')],
  ['siren', words('siren')],
  ['valve', words('valve')],
  ['light', words('dimm(er|ing)|dim (rate|level|step)|ramp rate|fade')],
  ['switch', words('relay|power (failure|loss|outage)|overload|auto.?(turn.)?off|load')],
  ['sensor', words('\\w*sensor|motion|pir|humidity|luminance|tamper|smoke|leak|flood|sensitivity')],
  ['button', words('(button|key|scene) ?#?\\d')],
];

/** An endpoint's label, such as `Fan` or `Input 2`. */
const BY_LABEL: Rule[] = [
  ['sensor', words('sensor|input|clamp|meter|ct\\d|phase|consumption|production')],
  ['button', words('button|key')],
  ['thermostat', words('thermostat')],
  ['fan', words('fan')],
  ['cover', words('shutter|blind|slat|tilt')],
  ['light', words('light|lamp|dimmer|led')],
  ['switch', words('relay|outlet|socket|receptacle|usb')],
];

const textsOf = (text: Text = ''): string[] => (typeof text === 'string' ? [text] : text.map(({ value }) => value));

function firstMatch(rules: Rule[], text: string): Kind | undefined {
  return rules.find(([, pattern]) => pattern.test(text))?.[0];
}

function fromName(name: string): Kind | undefined {
  const rules = [...BY_DESCRIPTION, ...BY_TRADE_NAME];
  return firstMatch(rules, name.replace(EXTRAS, '')) ?? firstMatch(rules, name);
}

function fromSettings({ endpoints, instructions }: CatalogEntry): Kind | undefined {
  const settings = Object.values(endpoints).flatMap(({ parameters = [], groups = [] }) => [...parameters, ...groups]);
  const texts = [...settings.map(({ label }) => label), ...textsOf(instructions?.inclusion)];
  const counts = BY_SETTINGS.map(([, pattern]) => texts.filter((text) => pattern.test(text)).length);
  const most = Math.max(...counts);
  return most > 0 ? BY_SETTINGS[counts.indexOf(most)]?.[0] : undefined;
}

/** The name of the manual's file, as words. */
function manualTitle({ instructions }: CatalogEntry): string {
  const [address = ''] = textsOf(instructions?.manual);
  return address.replace(/.*\//, '').replace(/%20|[-_+.]/g, ' ');
}

export function kindOfEntry(entry: CatalogEntry): Kind | undefined {
  const [description = ''] = textsOf(entry.description);
  const [product = ''] = textsOf(entry.product);
  // The same words sell a relay and a battery remote, and only the remote has to be woken or has scenes to set up.
  if (/wall.mounted switch/i.test(description) && (entry.instructions?.wakeUp || fromSettings(entry) === 'button'))
    return 'button';
  return fromName(description) ?? fromName(product) ?? fromName(manualTitle(entry)) ?? fromSettings(entry);
}

/** The entry with the kinds that its words give: the whole device's, and that of each endpoint with a label. */
export function withKinds(entry: CatalogEntry): CatalogEntry {
  const labelled = Object.entries(entry.endpoints).filter(([index]) => index !== '0');
  const found = [
    ['0', kindOfEntry(entry)],
    ...labelled.map(([index, { label = '' }]) => [index, firstMatch(BY_LABEL, label)]),
  ].filter(([, kind]) => kind);
  return found.length > 0 ? { ...entry, kinds: Object.fromEntries(found) } : entry;
}
