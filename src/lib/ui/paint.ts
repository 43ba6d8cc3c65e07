/** Calls back in the frame after the next, so that the next is not delayed. Returns a function that cancels it. */
export function afterPaint(callback: () => void): () => void {
  let frame = requestAnimationFrame(() => (frame = requestAnimationFrame(callback)));
  return () => cancelAnimationFrame(frame);
}
