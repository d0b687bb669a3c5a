/** Sizes a canvas for the screen's pixels and clears it. The context that it returns counts in CSS pixels. */
export function freshContext(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  ratio: number,
): CanvasRenderingContext2D | undefined {
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  const context = canvas.getContext('2d');
  if (!context || across === 0 || down === 0) return undefined;
  if (canvas.width !== across || canvas.height !== down) {
    [canvas.width, canvas.height] = [across, down];
    [canvas.style.width, canvas.style.height] = [`${across / ratio}px`, `${down / ratio}px`];
  }
  context.reset();
  context.scale(ratio, ratio);
  return context;
}
