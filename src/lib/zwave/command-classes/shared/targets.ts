/** The numbers behind lock, open and play, so that a page and the home need neither them nor the classes' commands. */

/** Door Lock's modes. Lock's one state is kept in the same way. */
export const lockMode = (locked: boolean): number => (locked ? 0xff : 0x00);

/** Barrier Operator's two ends. */
export const barrierState = (open: boolean): number => (open ? 0xff : 0x00);

/** Sound Switch's default tone, or silence. */
export const toneFor = (sounding: boolean): number => (sounding ? 0xff : 0x00);

/** Irrigation's pause that lasts until it is ended, in place of a number of hours. */
export const endlessPause = (): number => 0xff;
