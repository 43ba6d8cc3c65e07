import type { FieldsOf } from '../framework/command';
import type * as commands from './commands';

export const FOR_EVER = 0xff;

export interface IrrigationFacts extends FieldsOf<typeof commands.InfoReport> {
  config: FieldsOf<typeof commands.ConfigReport>;
  /** By valve, where 0 is the main valve. */
  valveConfigs: Record<number, FieldsOf<typeof commands.ValveConfigReport>>;
}

export const valveName = (valve: number): string => (valve ? `Zone ${valve}` : 'Main valve');
export const addressOf = (valve: number): { main: boolean; valveId: number } => ({ main: !valve, valveId: valve || 1 });
