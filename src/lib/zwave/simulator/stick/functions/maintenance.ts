/** The memory functions of each series, the factory reset, and the way into the bootloader. */
import { sameBytes } from '../../../codec/bytes';
import * as api from '../../../serial-api/functions';
import { answers, from700, type StickHandler } from '../handler';
import { sdkFrom } from '../models';
import type { Stick } from '../stick';

const { NvmOperation, NvmStatus } = api;

const ACCESS_MS = 1;
const ERASE_MS = 300;
const FLASH_CHIP = { manufacturer: 0x1f, memoryType: 0x80 };
const NAMELESS_CHIP = { manufacturer: 0xff, memoryType: 0xff, sizeExponent: 0xff };
/** SDK 6.51 cuts a longer read to this size (serialappl.c). Some later firmware gives nothing for one (Z-Wave JS, NVMIO). */
const LONGEST_FLAT_READ = 168;
const LONGEST_HARMLESS_READ = 48;
/** The work buffer of nvm_backup_restore.c. A longer read is cut to size, and a longer write refused. */
const WORK_BUFFER = 64;
const ALL_OPERATIONS = Uint8Array.of(0x0f);

type Operations = typeof api.nvmOperations;
type Outcome = api.FieldsOf<Operations, 'response'>;

function operate(
  stick: Stick,
  { operation, offset = 0, length = 0, data }: api.FieldsOf<Operations, 'request'>,
): Outcome {
  const { flash } = stick;
  const status = (reached: number): number => (reached >= flash.image.length ? NvmStatus.endOfFile : NvmStatus.ok);
  if (operation === NvmOperation.close) {
    flash.use = undefined;
    return { status: NvmStatus.ok, length: 0, offset: 0 };
  }
  const use = operation === NvmOperation.read ? 'read' : 'write';
  if (flash.use !== 'open' && flash.use !== use) return { status: NvmStatus.mismatch, length: 0, offset: 0 };
  flash.use = use;
  if (use === 'read') {
    const read = flash.image.slice(offset, offset + Math.min(length, WORK_BUFFER));
    return { status: status(offset + read.length), length: read.length, offset, data: read };
  }
  if (data?.length !== length || length > WORK_BUFFER) return { status: NvmStatus.error, length: 0, offset: 0 };
  // It cuts a write at the memory's end, and never says whether the flash took it. The length comes with no data.
  const fitting = data.subarray(0, Math.max(0, flash.image.length - offset));
  flash.write(offset, fitting);
  return { status: status(offset + length), length: fitting.length, offset };
}

function operations(fn: Operations, offered: (stick: Stick) => boolean): StickHandler {
  const handle = (request: api.FieldsOf<Operations, 'request'>, stick: Stick): void => {
    const { flash } = stick;
    if (request.operation !== NvmOperation.open) {
      stick.after(ACCESS_MS, () => stick.send(fn, 'response', operate(stick, request)));
      return;
    }
    if (flash.use) return stick.send(fn, 'response', { status: NvmStatus.ok, length: 0, offset: 0 });
    if (from700(stick)) [flash.halted, stick.radioOn, stick.watchdog] = [true, false, false];
    void flash.refresh().then(() => {
      const data = fn === api.extendedNvmOperations ? ALL_OPERATIONS : undefined;
      flash.use = 'open';
      // The older function has 16 bits for the size, so 64 kB read as 0.
      const size = fn === api.nvmOperations ? flash.image.length & 0xffff : flash.image.length;
      stick.send(fn, 'response', { status: NvmStatus.ok, length: data?.length ?? 0, offset: size, data });
    });
  };
  return answers(fn, handle, offered);
}

const series500 = ({ model }: Stick): boolean => model.series === 500;

export const maintenance: StickHandler[] = [
  operations(api.nvmOperations, from700),
  operations(api.extendedNvmOperations, ({ model }) => model.series === 800),

  // Later firmware still lists these two. It never answers the first, and the second reads only the host's own data.
  answers(api.getNvmId, (_, stick) => {
    const respond = (): void => {
      const chip = { ...FLASH_CHIP, sizeExponent: Math.log2(stick.flash.image.length) };
      stick.send(api.getNvmId, 'response', stick.faults.hidesMemorySize ? NAMELESS_CHIP : chip);
    };
    if (series500(stick)) void stick.flash.refresh().then(respond);
  }),
  answers(api.readNvmBuffer, ({ offset, length }, stick) => {
    if (stick.faults.hangsOnLongRead && length > LONGEST_HARMLESS_READ) {
      stick.faults.hungUntil = 'unplug';
      return undefined;
    }
    const readable = series500(stick) && (length <= LONGEST_FLAT_READ || !sdkFrom(stick.model, '6.60'));
    // The chip ignores the address bits that it doesn't need.
    const { image } = stick.flash;
    const data = new Uint8Array(readable ? Math.min(length, LONGEST_FLAT_READ) : 0);
    return { data: data.map((_, at) => image[(offset + at) % image.length] ?? 0xff) };
  }),
  answers(
    api.writeNvmBuffer,
    ({ offset, data }, { flash }) => {
      // serialappl.c takes a request with one byte for one with none.
      if (data.length < 2 || data.length >= LONGEST_FLAT_READ) return { accepted: false };
      // Its answer says whether anything changed.
      const same = sameBytes(flash.image.subarray(offset, offset + data.length), data);
      return { accepted: flash.write(offset, data) && !same };
    },
    series500,
  ),

  answers(api.setDefault, ({ callbackId }, stick) => {
    stick.after(ERASE_MS, () => {
      stick.flash.format();
      stick.callBack(api.setDefault, { callbackId });
    });
  }),

  answers(
    api.enterBootloader,
    (_, stick) => {
      // The 500 series takes this id as the way into its programming mode, which speaks another protocol.
      if (series500(stick)) stick.faults.hungUntil = 'unplug';
      else stick.bootloader.enter();
    },
    from700,
  ),
];
