import type { Field } from '../../codec/layout';
import { hexId } from '../../codec/bytes';

/** The classes after this byte are ones that the device controls, not ones that it supports. */
const CONTROL_MARK = 0xef;
const FIRST_EXTENDED = 0xf1;

/** The supported classes at the end of a command. An extended class takes two bytes. */
export const supportedClasses: Field<number[]> = {
  read(reader) {
    const ids: number[] = [];
    while (reader.remaining && reader.peek() !== CONTROL_MARK) {
      ids.push(reader.uint((reader.peek() ?? 0) >= FIRST_EXTENDED && reader.remaining > 1 ? 16 : 8));
    }
    return ids;
  },
  write(writer, ids) {
    for (const id of ids) writer.uint(id > 0xff ? 16 : 8, id);
  },
  text: (ids) => ids.map((id) => hexId(id)).join(' '),
};
