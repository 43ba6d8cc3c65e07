const RESETS = [
  /\bfactory\b/i,
  /\b(reset|restore)\b.*\b(defaults?|device|settings|parameters?|configurations?)\b/i,
  /\b(device|configuration|parameters?) reset\b|^reset$/i,
];

/** Few definitions mark the parameters that reset a device, so a label that speaks of it counts too. */
export function soundsDestructive(label: string): true | undefined {
  return RESETS.some((pattern) => pattern.test(label)) || undefined;
}
