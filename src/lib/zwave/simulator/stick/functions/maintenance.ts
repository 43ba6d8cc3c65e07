/** The memory functions of each series, the factory reset, and the way into the bootloader. */
import * as api from '../../../serial-api/functions';
import { answers, from700, type StickHandler } from '../handler';
import type { Stick } from '../stick';

const { NvmOperation, NvmStatus } = api;

const ACCESS_MS = 1;
const ERASE_MS = 300;
const FLASH_CHIP = { manufacturer: 0x1f, memoryType: 0x80 };
/** The 500 series gives nothing for a longer read, and the later ones cut it to size. */
const LONGEST_READ = { 500: 168, 700: 64, 800: 128 };
const ALL_OPERATIONS = Uint8Array.of(0x0f);

type Operations = typeof api.nvmOperations;
type Outcome = api.FieldsOf<Operations, 'response'>;

function operate(
  stick: Stick,
  { operation, offset = 0, length = 0, data }: api.FieldsOf<Operations, 'request'>,
): Outcome {
  const { flash, model } = stick;
  const status = (reached: number): number => (reached >= flash.image.length ? NvmStatus.endOfFile : NvmStatus.ok);
  if (operation === NvmOperation.close) {
    flash.use = undefined;
    return { status: NvmStatus.ok, length: 0, offset: 0 };
  }
  const use = operation === NvmOperation.read ? 'read' : 'write';
  if (flash.use !== 'open' && flash.use !== use) return { status: NvmStatus.mismatch, length: 0, offset };
  flash.use = use;
  if (use === 'read') {
    const read = flash.image.slice(offset, offset + Math.min(length, LONGEST_READ[model.series]));
    return { status: status(offset + read.length), length: read.length, offset, data: read };
  }
  const written = data?.length === length && length <= LONGEST_READ[model.series] && flash.write(offset, data);
  return { status: written ? status(offset + length) : NvmStatus.error, length: 0, offset };
}

function operations(fn: Operations, offered: (stick: Stick) => boolean): StickHandler {
  const handle = (request: api.FieldsOf<Operations, 'request'>, stick: Stick): void => {
    const { flash } = stick;
    if (request.operation !== NvmOperation.open) {
      stick.after(ACCESS_MS, () => stick.send(fn, 'response', operate(stick, request)));
      return;
    }
    void flash.refresh().then(() => {
      const data = fn === api.extendedNvmOperations ? ALL_OPERATIONS : undefined;
      flash.use = 'open';
      stick.send(fn, 'response', { status: NvmStatus.ok, length: data?.length ?? 0, offset: flash.image.length, data });
    });
  };
  return answers(fn, handle, offered);
}

const series500 = ({ model }: Stick): boolean => model.series === 500;

export const maintenance: StickHandler[] = [
  operations(api.nvmOperations, from700),
  operations(api.extendedNvmOperations, ({ model }) => model.series === 800),

  answers(
    api.getNvmId,
    (_, stick) => {
      const respond = (): void =>
        stick.send(api.getNvmId, 'response', { ...FLASH_CHIP, sizeExponent: Math.log2(stick.flash.image.length) });
      void stick.flash.refresh().then(respond);
    },
    series500,
  ),
  answers(
    api.readNvmBuffer,
    ({ offset, length }, { flash }) => ({
      data: flash.image.slice(offset, length > LONGEST_READ[500] ? offset : offset + length),
    }),
    series500,
  ),
  answers(api.writeNvmBuffer, ({ offset, data }, { flash }) => ({ accepted: flash.write(offset, data) }), series500),

  answers(api.setDefault, ({ callbackId }, stick) => {
    stick.after(ERASE_MS, () => {
      stick.flash.format();
      stick.callBack(api.setDefault, { callbackId });
    });
  }),

  answers(api.enterBootloader, (_, stick) => stick.bootloader.enter(), from700),
];
