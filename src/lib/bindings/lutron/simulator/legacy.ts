/** The three systems from before the integration protocol. */
import { LineServer, type Client } from './server';

export class SimulatedRadioRa extends LineServer {
  /** The flags of each system's zones. A Chronos bridges two. */
  readonly systems = [[...'010'.padEnd(32, 'X')]];

  protected answer(client: Client, line: string): void {
    const [command, zone, state] = line.split(',');
    const flags = this.systems[line.endsWith(',S2') ? 1 : 0] ?? [];
    if (command === 'SDL' || command === 'SSL') flags[Number(zone) - 1] = state === '0' || state === 'OFF' ? '0' : '1';
    if (command === 'BP')
      this.say(client, `LMP,${(state === 'ON' ? '1' : '0').padStart(Number(zone), '0').padEnd(15, '0')}`);
    for (const [at, each] of command === 'ZMPI' ? this.systems.entries() : [])
      this.say(client, `ZMP,${each.join('')}${this.systems.length > 1 ? `,S${at + 1}` : ''}`);
    this.say(client, '!');
  }
}

export class SimulatedHomeWorks extends LineServer {
  readonly levels = new Map([['[01:01:03:02:04]', '0']]);

  protected override greet(client: Client): void {
    this.send(client, 'LOGIN: ');
  }

  protected override logIn(client: Client, line: string): void {
    if (line === 'lutron, integration') client.stage = 'in';
    this.say(client, client.stage === 'in' ? 'login successful' : 'login incorrect');
  }

  protected answer(client: Client, line: string): void {
    const [command, ...fields] = line.split(', ');
    const address = fields.at(-1) ?? '';
    if (command === 'PROMPTOFF') client.prompts = false;
    if (command === 'DLMON') this.say(client, 'Dimmer level monitoring enabled');
    if (command === 'FADEDIM' && this.levels.has(address)) this.levels.set(address, fields[0] ?? '');
    if (this.levels.has(address)) this.say(client, `DL, ${address}, ${this.levels.get(address)}`);
    if (client.prompts) this.send(client, 'L232> ');
  }
}

/** An interface with one unit. */
export class SimulatedGrafikEye extends LineServer {
  scene = '1';
  zones = ['7F', '40', '0', '0', '0', '5E', '0', '0'];

  protected override greet(client: Client): void {
    this.send(client, 'login: ');
  }

  protected override logIn(client: Client, line: string): void {
    if (line === 'nwk') client.stage = 'in';
    this.say(client, client.stage === 'in' ? 'connection established' : 'login incorrect');
  }

  protected answer(client: Client, line: string): void {
    const [command = '', unit, , ...levels] = line.replace(/^:/, '').split(' ');
    if (unit && unit !== '1') return this.say(client, '~ERROR #24 0 OK');
    if (/^A.1$/.test(command)) this.scene = command.charAt(1);
    if (command === 'szi') this.zones = this.zones.map((was, at) => (levels[at] === '*' ? was : (levels[at] ?? was)));
    const answers: Record<string, string> = {
      G: `:ss ${this.scene}MMMMMMM `,
      rzi: `:zi 1 ${this.zones.join(' ')} `,
      RA: ':ra 6 42 19 5 ',
    };
    this.say(client, `~${answers[command] ?? ''}1 OK`);
  }
}
