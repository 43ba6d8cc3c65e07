/** The spec's indicators and their properties. scripts/compile-tables.ts makes the data. */
import { hexId } from '../../codec/bytes';
import indicators from '../generated/indicators.json' with { type: 'json' };
import { lookUp } from './look-up';

export interface IndicatorProperty {
  name: string;
  boolean?: boolean;
  min?: number;
  max?: number;
  readOnly?: boolean;
}

export function indicatorName(id: number): string {
  return lookUp<string>(indicators.indicators, id) ?? `Indicator ${hexId(id)}`;
}

export function indicatorProperty(id: number): IndicatorProperty | undefined {
  return lookUp<IndicatorProperty>(indicators.properties, id);
}
