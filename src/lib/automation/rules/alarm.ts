import { MINUTE, type Clock } from '../../core/clock';

/** Calls back once the clock shows `due`. A timer stands still while the computer sleeps, so it looks every minute. */
export function alarmAt(clock: Clock, due: number, callback: () => void): () => void {
  let cancel: () => void;
  const wait = (): void => {
    cancel = clock.after(Math.min(MINUTE, Math.max(0, due - clock.now())), () =>
      clock.now() >= due ? callback() : wait(),
    );
  };
  wait();
  return () => cancel();
}
