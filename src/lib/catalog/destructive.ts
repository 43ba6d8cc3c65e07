const RESETS = [
  /\bfactory\b/i,
  /\b(reset|restore)\b.*\b(defaults?|settings|parameters?|configurations?)\b/i,
  /\breset (the|device)\b|\breset\W+remove\b|\b(save|thermostat)\b.*\breset$/i,
  /\b(device|configuration|parameters?) reset\b|^reset$/i,
];

/** Few definitions mark the parameters that reset a device, so a label that speaks of it counts too. */
export function soundsDestructive(label: string): true | undefined {
  return RESETS.some((pattern) => pattern.test(label)) || undefined;
}
