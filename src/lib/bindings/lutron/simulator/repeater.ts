import { LineServer, type Client } from './server';

/** The level that each scene button of the keypad gives the ceiling light. */
const SCENES = [100, 60, 80, 10, 0];
const CASETA_BURST_MS = 90;
/** What raising and lowering end in: the action that holds the state, and its level. */
const MOVES: Record<string, [number, number]> = {
  2: [1, 100],
  3: [1, 0],
  11: [9, 100],
  12: [9, 0],
  14: [1, 100],
  15: [1, 0],
};

/** A RadioRA 2 main repeater with the simulated project, or with `caseta` the ways of a Caseta Pro. */
export class SimulatedRepeater extends LineServer {
  readonly faults = { caseta: false, safeMode: false, asksTwice: false };
  password = 'integration';
  exported = '01/15/2026,10:30:00';
  /** By the fields that address it in a report. */
  readonly state = new Map<string, string>([
    ...[9, 10, 11, 12, 13, 14, 16].map((id) => [`OUTPUT,${id},1`, '0.00'] as const),
    ...['40,81', '40,82', '40,83', '40,84', '1,101', '1,102', '42,81', '42,82'].map(
      (led) => [`DEVICE,${led},9`, '0'] as const,
    ),
    ['DEVICE,40,85,9', '1'],
    ['OUTPUT,12,9', '50.00'],
    ['GROUP,5,3', '4'],
    ['TIMECLOCK,7,1', '1'],
    ['TIMECLOCK,7,2', '06:42'],
    ['TIMECLOCK,7,3', '19:05'],
    ['MODE,22,1', '1'],
    ['SYSVAR,8,1', '0'],
  ]);
  #lastAt = -Infinity;

  /** Reports it, where it has changed. */
  change(address: string, to: string): void {
    if (this.state.get(address) === to) return;
    this.state.set(address, to);
    this.report(`~${address},${to}`);
  }

  protected override greet(client: Client): void {
    client.stage = 'user';
    this.send(client, 'login: ');
  }

  protected override logIn(client: Client, line: string): void {
    if (client.stage === 'user') {
      [client.user, client.stage] = [line, 'password'];
      return this.send(client, 'password: ');
    }
    if (line !== this.password || this.faults.asksTwice) {
      this.faults.asksTwice = false;
      this.send(client, 'bad login\r\n');
      return this.greet(client);
    }
    this.drop([...this.clients].filter((other) => other !== client && other.user === client.user));
    client.stage = 'in';
    this.send(client, this.faults.safeMode ? '\r\nSAFE> ' : '\r\nGNET> \0');
  }

  protected override say(client: Client, line: string): void {
    super.say(client, this.faults.caseta ? line.replace(',', ',GNET> ') : line);
  }

  protected answer(client: Client, line: string): void {
    const tooSoon = this.clock.now() - this.#lastAt < CASETA_BURST_MS;
    this.#lastAt = this.clock.now();
    if (this.faults.caseta && tooSoon) return;
    const reply = line && this.#reply(client, line);
    if (reply) this.say(client, reply);
    if (client.prompts) this.send(client, 'GNET> ');
  }

  #reply(client: Client, line: string): string | undefined {
    const body = line.slice(1);
    if (line === '?SYSTEM,10') return `~SYSTEM,${this.exported}`;
    if (line.startsWith('?')) return this.state.has(body) ? `~${body},${this.state.get(body)}` : '~ERROR,2';
    if (!line.startsWith('#')) return '~ERROR,6';
    if (!body.startsWith('MONITORING')) return this.#execute(body.split(','));
    if (this.faults.caseta) return '~ERROR,Enum=(6, 0x00000006)';
    if (body === 'MONITORING,12,2') client.prompts = false;
    return `~${body}`;
  }

  /** Gives the error, if any. */
  #execute(fields: string[]): string | undefined {
    const [command, id, action = ''] = fields;
    const length = command === 'DEVICE' ? 4 : 3;
    const [address, to] = [fields.slice(0, length).join(), fields[length] ?? ''];
    const move = command === 'OUTPUT' && MOVES[action];
    if (this.state.has(address)) {
      // A motor passes over a level.
      if (address !== 'OUTPUT,13,1') this.change(address, command === 'OUTPUT' ? Number(to).toFixed(2) : to);
    } else if (move) this.change(`OUTPUT,${id},${move[0]}`, move[1].toFixed(2));
    else if (command === 'DEVICE' || command === 'TIMECLOCK') this.report(`~${fields.join()}`);
    else if (!['4', '6', '13', '16'].includes(action)) return '~ERROR,2';
    if (command === 'DEVICE' && id === '40' && fields[3] === '3') this.#scene(Number(action));
    return undefined;
  }

  #scene(button: number): void {
    const level = SCENES[button - 1];
    if (level === undefined) return;
    this.change('OUTPUT,9,1', level.toFixed(2));
    SCENES.forEach((_, at) => this.change(`DEVICE,40,${81 + at},9`, at + 1 === button ? '1' : '0'));
  }
}
