import { ofStick, type Severity } from '../finding';

function isBefore(version: string, limit: string): boolean {
  const [parts, limits] = [version, limit].map((text) => text.split('.').map(Number));
  // A version without its last part could be either side of the limit, and gets the benefit of the doubt.
  const difference = limits?.map((part, at) => (parts?.[at] ?? Infinity) - part).find(Boolean) ?? 0;
  return difference < 0;
}

/** What is known against an SDK of the 700 and 800 series. The ranges are those of Z-Wave JS's documentation. */
export function sdkTrouble(sdk: string, series?: number): { severity: Severity; text: string } | undefined {
  const within = (from: string, before: string): boolean => !isBefore(sdk, from) && isBefore(sdk, before);
  if (within('7.0', '7.17.2'))
    return { severity: 'warning', text: 'SDKs before 7.17.2 stop transmitting on a busy network.' };
  if (within('7.20', '7.21.4'))
    return { severity: 'warning', text: 'SDKs from 7.20 to 7.21.3 can jam, and then send nothing.' };
  if (within('7.19', '7.20'))
    return { severity: 'note', text: 'Some sources advise against SDK 7.19, and others do not.' };
  if (series === 800 && within('7.0', '7.22.1')) {
    return { severity: 'note', text: 'Some sources advise SDK 7.22.1 or later for the 800 series.' };
  }
  return undefined;
}

/** From SDK 8.0 on, the radio obeys the listening flag of the stick's own node (NabuCasa/silabs-firmware-builder 219). */
export function stopsListening(sdk: string | undefined, listening: boolean | undefined): boolean {
  return listening === false && sdk !== undefined && !isBefore(sdk, '8.0');
}

export const NOT_LISTENING = {
  title: 'The stick may be switching its radio off',
  cause:
    'It is marked as not listening, as some moves from a 500-series stick left it. With this firmware it then misses what devices report.',
  advice:
    "Back the stick up, and update it to its maker's newest firmware. If this warning stays, restore that backup, which marks it as listening.",
};

const OPEN_CONTROLLER = { kind: 'open', label: 'Open the controller', page: '/controller' } as const;

export const stickFirmware = ofStick('stick-firmware', ({ stick: { sdkVersion, series, listening } }) => {
  if (stopsListening(sdkVersion, listening)) {
    const { title, cause, advice } = NOT_LISTENING;
    const evidence = [`It is built on SDK ${sdkVersion}.`, cause];
    return { severity: 'critical', confidence: 'high', title, evidence, advice, fix: OPEN_CONTROLLER };
  }
  const trouble = sdkVersion ? sdkTrouble(sdkVersion, series) : undefined;
  if (!trouble) return undefined;
  return {
    severity: trouble.severity,
    confidence: trouble.severity === 'note' ? 'low' : 'high',
    title: `The stick's firmware ${trouble.severity === 'note' ? 'may be worth updating' : 'has known faults'}`,
    evidence: [`It is built on SDK ${sdkVersion}.`, trouble.text],
    advice: 'Back the stick up, then update it with a firmware file from its maker.',
    fix: OPEN_CONTROLLER,
  };
});
