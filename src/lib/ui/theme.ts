/** A design token such as `--accent` as a plain colour in the present theme, for drawing on a canvas. */
export function tokenColor(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
