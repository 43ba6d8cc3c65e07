/** A device's clock, name, firmware and radio. */
import { clock } from '../clock';
import { firmwareUpdate } from '../firmware-update';
import { hail } from '../hail';
import { language } from '../language';
import { nodeNaming } from '../node-naming';
import { powerlevel } from '../powerlevel';
import { timeClass } from '../time';
import { timeParameters } from '../time-parameters';

export const upkeep = [
  firmwareUpdate,
  powerlevel,
  timeClass,
  timeParameters,
  clock,
  nodeNaming,
  language,
  hail,
] as const;
