/** Running the valves and valve tables of an irrigation controller. */
import { invalidInput } from '../../../core/errors';
import type { Performer } from '../framework/class';
import type { Message } from '../framework/command';
import * as commands from './commands';
import { answered, refused } from '../framework/values';
import { wholeNumber } from '../../../core/input';
import type { Runs } from '../framework/on-demand';
import { FOR_EVER, type IrrigationFacts, valveName, addressOf } from './facts';

const { StatusGet, ValveConfigGet, TableGet } = commands;

type Sprinkler = Performer<IrrigationFacts>;

const valveIn = ({ facts }: Sprinkler, valve: unknown, first = facts.mainValve ? 0 : 1): number =>
  wholeNumber(valve, 'The valve', first, facts.valves ?? 0);
const tableIn = ({ facts }: Sprinkler, table: unknown): number => wholeNumber(table, 'The table', 1, facts.tables ?? 0);
const secondsIn = (seconds: unknown): number => wholeNumber(seconds, 'The time in seconds', 0, 0xffff);

/** A valve may open only after a delay, so any status counts as the confirmation. */
async function operate({ write, ask }: Sprinkler, message: Message, what: string, after: string): Promise<void> {
  await write(message, { what, after }, () => ask(StatusGet()));
}

export const runs = {
  async runValve(sprinkler, input) {
    const [valve, seconds] = [valveIn(sprinkler, input.valve), secondsIn(input.seconds)];
    await operate(
      sprinkler,
      commands.ValveRun({ ...addressOf(valve), seconds }),
      valveName(valve),
      seconds ? `On for ${seconds} s` : 'Off',
    );
  },
  async shutOff(sprinkler, { hours: given = 0 }) {
    const hours = wholeNumber(given, 'The pause in hours', 0, FOR_EVER);
    await operate(
      sprinkler,
      commands.Shutoff({ hours }),
      'Watering',
      hours === FOR_EVER ? 'Stopped until resumed' : `Stopped for ${hours} h`,
    );
  },
  async readValve(sprinkler, input) {
    const address = addressOf(valveIn(sprinkler, input.valve));
    answered(await sprinkler.ask(commands.ValveInfoGet(address)));
    await sprinkler.ask(ValveConfigGet(address));
  },
  readTable: async (sprinkler, { table }) =>
    answered(await sprinkler.ask(TableGet({ tableId: tableIn(sprinkler, table) }))).entries,
  async setTable(sprinkler, { table, entries: given }) {
    const [tableId, most] = [tableIn(sprinkler, table), sprinkler.facts.tableSize ?? 0];
    if (!Array.isArray(given) || given.length > most) throw invalidInput(`A table is a list of up to ${most} entries.`);
    const entries = given.map((entry) => ({
      valveId: valveIn(sprinkler, entry?.valveId, 1),
      seconds: secondsIn(entry?.seconds),
    }));
    const after = entries.map(({ valveId, seconds }) => `${valveName(valveId)} for ${seconds} s`).join(', ');
    await sprinkler.write(
      commands.TableSet({ tableId, entries }),
      { what: `Valve table ${tableId}`, after },
      async () => {
        const now = await sprinkler.ask(TableGet({ tableId }));
        const stored = now?.entries.filter(({ valveId }) => valveId);
        if (stored && JSON.stringify(stored) !== JSON.stringify(entries)) throw refused('it kept another table');
        return stored;
      },
    );
  },
  async runTables(sprinkler, { tables }) {
    const tableIds = [tables].flat().map((table) => tableIn(sprinkler, table));
    await operate(sprinkler, commands.TableRun({ tableIds }), 'Watering', `Table ${tableIds.join(', ')}`);
  },
} satisfies Runs<IrrigationFacts>;
