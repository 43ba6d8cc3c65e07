import type { ParameterDefinition } from '../command-classes/framework/definition';

const RESETS = [
  /\bfactory\b/i,
  /\b(reset|restore)\b.*\b(defaults?|settings|parameters?|configurations?)\b/i,
  /\breset (the|device)\b|\breset\W+remove\b|\b(save|thermostat)\b.*\breset$/i,
  /\b(device|configuration|parameters?) reset\b|^reset$/i,
  /\bset\b.*\bto defaults?\b|^auto-?exclude$/i,
];

/** Narrower, since many an option only names the factory's choice. */
const RESETTING_OPTION = /^(reset|restore)\b.*\b(defaults?|factory)\b|^factory reset\b/i;

/** Few definitions mark the parameters that reset a device, so a label or an option that speaks of it counts too. */
export function soundsDestructive({
  label,
  options = [],
}: Pick<ParameterDefinition, 'label' | 'options'>): true | undefined {
  const isReset =
    RESETS.some((pattern) => pattern.test(label)) || options.some((option) => RESETTING_OPTION.test(option.label));
  return isReset || undefined;
}
