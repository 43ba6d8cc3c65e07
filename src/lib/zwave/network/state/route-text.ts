/** Such as `direct` or `through Hall, then Shed`. Without `label`, the repeaters go by their node ids. */
export function routeText(repeaters: readonly number[], label: (nodeId: number) => string = String): string {
  return repeaters.length > 0 ? `through ${repeaters.map((id) => label(id)).join(', then ')}` : 'direct';
}
