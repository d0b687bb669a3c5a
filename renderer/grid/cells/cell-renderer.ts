import {
  BufferImageSource,
  CanvasSource,
  Geometry,
  Mesh,
  Shader,
  Texture,
  type TextureSource,
  UniformGroup,
  WebGLRenderer,
} from 'pixi.js';
import type { Palette } from '../../../core/structure/palette.ts';
import type { Axis } from '../axis.ts';
import { channelsOf } from '../channels.ts';
import type { CellSize } from '../zoom.ts';
import { CellWindow } from './cell-window.ts';
import type { CellStyle, LineContent } from './cell-words.ts';
import { drawAtlas } from './glyph-atlas.ts';
import { FRAGMENT, PAINT_ROWS, VERTEX } from './shader.ts';

/** Everything that one drawing of the cells depends on. */
export interface Scene {
  readonly slots: Axis;
  readonly lines: Axis;
  readonly cell: CellSize;
  readonly palette: Palette;
  readonly font: string;
  readonly style: CellStyle;
  readonly contentOf: (line: number) => LineContent;
}

/** Draws all the cells of a pane as one quad. Its textures are kept in memory too, so they outlive a lost context. */
export class CellRenderer {
  private readonly renderer: WebGLRenderer;
  private readonly window = new CellWindow();
  private readonly uniforms = new UniformGroup({
    uSize: { type: 'vec2<f32>', value: new Float32Array(2) },
    uCell: { type: 'vec2<i32>', value: new Int32Array(2) },
    uScroll: { type: 'vec2<i32>', value: new Int32Array(2) },
    uCount: { type: 'vec2<i32>', value: new Int32Array(2) },
    uFrozen: { type: 'i32', value: 0 },
    uLetters: { type: 'i32', value: 0 },
    uHairline: { type: 'i32', value: 1 },
  });
  private readonly shader = Shader.from({
    gl: { vertex: VERTEX, fragment: FRAGMENT, name: 'grid-cells' },
    resources: {
      grid: this.uniforms,
      uCells: Texture.EMPTY.source,
      uGlyphs: Texture.EMPTY.source,
      uPaints: Texture.EMPTY.source,
    },
  });
  private readonly quad = new Mesh({
    geometry: new Geometry({
      attributes: { aPosition: [0, 0, 1, 0, 1, 1, 0, 1] },
      indexBuffer: [0, 1, 2, 0, 2, 3],
    }),
    shader: this.shader,
  });
  private cells: BufferImageSource | undefined;
  private drawn: Scene | undefined;

  private constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
  }

  /** Undefined where there is no WebGL 2. */
  static async create(canvas: HTMLCanvasElement): Promise<CellRenderer | undefined> {
    const context = canvas.getContext('webgl2', {
      alpha: false,
      antialias: false,
      depth: false,
      stencil: true,
    });
    if (!context) return undefined;
    const renderer = new WebGLRenderer();
    // Pixi's own pointer and accessibility layers are not wanted: the grid's element does both.
    await renderer.init({ canvas, context, resolution: 1, skipExtensionImports: true });
    return new CellRenderer(renderer);
  }

  draw(scene: Scene): void {
    const { slots, lines, cell, palette, font } = scene;
    const { renderer, window, drawn } = this;
    const device = (length: number): number => Math.round(length * cell.ratio);
    const [width, height] = [device(slots.extent), device(lines.extent)];
    if (width === 0 || height === 0) return;
    if (width !== renderer.width || height !== renderer.height) renderer.resize(width, height);

    if (cell !== drawn?.cell || font !== drawn.font)
      this.replace('uGlyphs', new CanvasSource({ resource: drawAtlas(cell, font), transparent: true }));
    if (palette !== drawn?.palette) this.replace('uPaints', paintsOf(palette));
    const [from, to] = window.update(slots, lines, scene.style, scene.contentOf);
    if (this.cells?.width !== window.width || this.cells.height !== window.height) {
      this.cells = byteTexture(new Uint8Array(window.words.buffer), window.width, window.height);
      this.replace('uCells', this.cells);
    } else if (from < to) this.cells.update(from, to);

    const { uniforms } = this.uniforms;
    uniforms.uSize.set([width, height]);
    uniforms.uCell.set([device(cell.width), device(cell.height)]);
    uniforms.uScroll.set([device(slots.offset - window.firstSlot * cell.width), device(lines.offset)]);
    uniforms.uCount.set([slots.count - window.firstSlot, lines.count]);
    uniforms.uFrozen = lines.frozen;
    uniforms.uLetters = Number(cell.hasLetters);
    uniforms.uHairline = Math.max(1, device(1));
    this.uniforms.update();
    renderer.render(this.quad);
    this.drawn = scene;
  }

  destroy(): void {
    for (const name of ['uCells', 'uGlyphs', 'uPaints']) this.replace(name, Texture.EMPTY.source);
    this.quad.geometry.destroy();
    this.quad.destroy();
    this.shader.destroy();
    this.renderer.destroy();
  }

  private replace(name: string, source: TextureSource): void {
    const old: TextureSource = this.shader.resources[name];
    this.shader.resources[name] = source;
    if (old !== Texture.EMPTY.source) old.destroy();
  }
}

function byteTexture(resource: Uint8Array, width: number, height: number): BufferImageSource {
  const exact = { format: 'rgba8unorm', alphaMode: 'no-premultiply-alpha', scaleMode: 'nearest' } as const;
  return new BufferImageSource({ resource, width, height, ...exact });
}

function paintsOf({ paints }: Palette): BufferImageSource {
  const bytes = PAINT_ROWS.flatMap((part) => paints.flatMap((paint) => [...channelsOf(paint[part]), 255]));
  return byteTexture(Uint8Array.from(bytes), paints.length, PAINT_ROWS.length);
}
