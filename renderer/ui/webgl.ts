import { Ticker, WebGLRenderer } from 'pixi.js';

/** A Pixi renderer that counts in the canvas's own pixels; undefined where there is no WebGL 2. */
export async function createRenderer(canvas: HTMLCanvasElement): Promise<WebGLRenderer | undefined> {
  const context = canvas.getContext('webgl2', {
    alpha: false,
    antialias: false,
    depth: false,
    stencil: true,
  });
  if (!context) return undefined;
  const renderer = new WebGLRenderer();
  // Pixi's own pointer and accessibility layers are not wanted: each view's element does both.
  await renderer.init({ canvas, context, resolution: 1, skipExtensionImports: true });
  // This ticker only frees unused textures, which each view does itself, and it would wake an idle window every frame.
  Ticker.system.stop();
  return renderer;
}
