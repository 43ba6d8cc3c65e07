/** Tells a log from other text, and says which log to bring where one holds no frames. */
import { invalidInput } from '../../core/errors';
import { firstFrameTime } from './read';
import { topLines } from './stream';
import { innerLines } from './wrappers';

const STAMPED_LINE = new RegExp(
  [
    /^\W*(\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d[.,]\d/,
    // A table may start with a time in whole seconds too, so these need a level or a program's name.
    /^\W*(\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d\W+(TRACE|DEBUG|INFO|NOTICE|WARN|ERROR|CRITICAL)/,
    /^(\w{3} [ \d]\d |\d{4}-\d\d-\d\dT)\d\d:\d\d:\d\d\S* \S+ [\w.@/-]+(\[\d+\])?: /,
    /^[\w.-]+ +\| (\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d/,
  ]
    .map(({ source }) => source)
    .join('|'),
);
const LINES_LOOKED_AT = 100;

const startOf = (lines: string[]): string[] => lines.slice(0, LINES_LOOKED_AT).flatMap(innerLines);

/** A log may run for a long time before its first frame, but its lines carry a time from the start. */
export function isLog(lines: string[]): boolean {
  return startOf(lines).filter((line) => STAMPED_LINE.test(line)).length > 2 || firstFrameTime(lines) !== undefined;
}

const NO_FRAMES = 'This log holds no Z-Wave frames.';

/** By whose log it is. The first that fits is taken. */
const ADVICE: [sign: RegExp, message: string][] = [
  [
    /\[[\d.]+[BKM] blob data\]/,
    `${NO_FRAMES} journalctl has hidden its coloured lines as "blob data". Save it again with journalctl --all.`,
  ],
  [
    /[\dZ] (DRIVER|CNTRLR) /,
    `${NO_FRAMES} Set the Z-Wave JS driver's log level to debug, and bring the new zwavejs_<date>.log.`,
  ],
  [
    /(DEBUG|INFO|WARN|ERROR) (Z-WAVE|GATEWAY|APP|STORE|SOCKET|MQTT): /,
    "This is Z-Wave JS UI's own log; bring the driver's log, zwavejs_<date>.log, recorded with its log level at debug.",
  ],
  [
    /\[(homeassistant|zwave_js_server)[.\]]/,
    `${NO_FRAMES} It is Home Assistant's own. Enable debug logging for its Z-Wave integration, or set the Z-Wave add-on's log level to debug and bring the add-on's log.`,
  ],
  [
    /\[\S*(ItemStateChangedEvent|ItemCommandEvent|ThingStatusInfo\w*) *\]/,
    `${NO_FRAMES} It is openHAB's events.log. Bring openhab.log, after log:set DEBUG org.openhab.binding.zwave in its console.`,
  ],
  [
    /openhab|\[\S*ZWave\w+ *\]/i,
    `${NO_FRAMES} Enter log:set DEBUG org.openhab.binding.zwave in openHAB's console, and bring the new openhab.log.`,
  ],
  [
    /OpenZwave|(Always|Info|Detail), (Node\d{3}|contrlr),/i,
    `${NO_FRAMES} Set OpenZWave's SaveLogLevel to Detail, and bring the new OZW_Log.txt.`,
  ],
];

/** Why these files, in which no frame was found, are of no use. Undefined where none of them is a log. */
export async function refusalOfLogs(files: Blob[]): Promise<Error | undefined> {
  const starts: string[] = [];
  for (const file of files) {
    const lines = await topLines(file);
    if (isLog(lines)) starts.push(startOf(lines).join('\n'));
  }
  if (!starts.length) return undefined;
  const [, message] = ADVICE.find(([sign]) => starts.some((start) => sign.test(start))) ?? [];
  return invalidInput(message ?? `${NO_FRAMES} Set the hub's Z-Wave log level to debug, and record it again.`);
}
