import { messageOf } from '../core/errors';
import type { Session } from '../session/session';

export interface Member {
  (...input: unknown[]): Promise<unknown>;
  /** Where it is given, call it first, and wait for what it gives. It never rejects. */
  load?(): Promise<void> | undefined;
}

/** Makes the compiler name a member that the list lacks. */
type Complete<Missing> = [Missing] extends [never] ? unknown : { missing: Missing };

/** An area whose members are listed from the start, and whose code is loaded for the first call of one. */
export function onDemand<Area, Name extends keyof NoInfer<Area>>(
  fetchArea: () => Promise<(session: Session) => Area>,
  names: Name[] & Complete<Exclude<keyof Area, Name>>,
): (session: Session) => Area {
  return (session) => {
    let area: Area | undefined;
    let failure: unknown;
    const load = (): Promise<void> | undefined =>
      area
        ? undefined
        : fetchArea()
            .then((create) => void (area ??= create(session)))
            .catch((error: unknown) => void (failure = error));

    function member(name: Name): Member {
      const call = (...input: unknown[]): Promise<unknown> => {
        if (area) return (area[name] as Member)(...input);
        throw new Error(`This part of Waveport could not be loaded. Reload the page. ${messageOf(failure)}`);
      };
      return Object.assign(call, { load });
    }
    return Object.fromEntries(names.map((name) => [name, member(name)])) as Area;
  };
}
