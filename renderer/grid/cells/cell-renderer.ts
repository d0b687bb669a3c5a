import {
  BufferImageSource,
  CanvasSource,
  Geometry,
  Mesh,
  Shader,
  Texture,
  type TextureSource,
  UniformGroup,
  type WebGLRenderer,
} from 'pixi.js';
import { type Palette, SWATCH } from '../../../core/diagram/palette.ts';
import type { Axis } from '../axis.ts';
import { channelsOf, dotColour } from '../channels.ts';
import type { CellSize } from '../zoom.ts';
import { CellWindow } from './cell-window.ts';
import type { CellStyle, LineContent } from './cell-words.ts';
import { drawAtlas } from './glyph-atlas.ts';
import { FRAGMENT, MARK_SWATCHES, VERTEX } from './shader.ts';

/** Everything that one drawing of the cells depends on. */
export interface Scene {
  readonly slots: Axis;
  readonly lines: Axis;
  readonly cell: CellSize;
  readonly palette: Palette;
  readonly style: CellStyle;
  readonly contentOf: (line: number) => LineContent;
}

/** Draws all the cells of a pane as one quad. Its textures are kept in memory too, so they outlive a lost context. */
export class CellRenderer {
  private readonly renderer: WebGLRenderer;
  private readonly window = new CellWindow();
  private readonly uniforms = new UniformGroup({
    uSize: { type: 'vec2<f32>', value: [0, 0] },
    uCell: { type: 'vec2<f32>', value: [0, 0] },
    uScroll: { type: 'vec2<f32>', value: [0, 0] },
    uEnd: { type: 'vec2<f32>', value: [0, 0] },
    uRing: { type: 'vec2<f32>', value: [0, 0] },
    uHairline: { type: 'f32', value: 1 },
    uLetters: { type: 'f32', value: 0 },
    uPaper: { type: 'vec3<f32>', value: [0, 0, 0] },
    uInk: { type: 'vec3<f32>', value: [0, 0, 0] },
    uStrokes: {
      type: 'vec3<f32>',
      size: MARK_SWATCHES.length,
      value: new Float32Array(3 * MARK_SWATCHES.length),
    },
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

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
  }

  draw(scene: Scene): void {
    const { slots, lines, cell, palette } = scene;
    const { renderer, window, drawn } = this;
    const device = (length: number): number => Math.round(length * cell.ratio);
    const [width, height] = [device(slots.extent), device(lines.extent)];
    if (width === 0 || height === 0) return;
    if (width !== renderer.width || height !== renderer.height) renderer.resize(width, height);

    if (cell !== drawn?.cell)
      this.replace('uGlyphs', new CanvasSource({ resource: drawAtlas(cell), transparent: true }));
    if (palette !== drawn?.palette || cell !== drawn.cell) this.usePalette(palette, cell);
    const [from, to] = window.update(slots, lines, scene.style, scene.contentOf);
    if (this.cells?.width !== window.width || this.cells.height !== window.height) {
      this.cells = byteTexture(new Uint8Array(window.words.buffer), window.width, window.height);
      this.replace('uCells', this.cells);
    } else if (from < to) this.cells.update(from, to);
    else if (slots === drawn?.slots && lines === drawn.lines && palette === drawn.palette) return;

    const { uniforms } = this.uniforms;
    const ring = window.height - lines.frozen;
    uniforms.uSize = [width, height];
    uniforms.uCell = [cell.width, cell.height].map(device);
    uniforms.uScroll = [
      device(slots.offset - window.firstSlot * cell.width),
      device(lines.offset) % device(ring * cell.height),
    ];
    uniforms.uEnd = [slots, lines].map((axis) => device(axis.count * axis.size - axis.offset));
    uniforms.uRing = [lines.frozen, ring];
    uniforms.uLetters = Number(cell.hasLetters);
    uniforms.uHairline = Math.max(1, device(1));
    this.uniforms.update();
    renderer.render(this.quad);
    this.drawn = scene;
  }

  /** After a lost context the canvas is blank, so the next scene is drawn even if it is the same. */
  forget(): void {
    this.drawn = undefined;
  }

  destroy(): void {
    for (const name of ['uCells', 'uGlyphs', 'uPaints']) this.replace(name, Texture.EMPTY.source);
    this.quad.geometry.destroy();
    this.quad.destroy();
    this.shader.destroy();
    this.renderer.destroy();
  }

  private usePalette({ paper, paints }: Palette, cell: CellSize): void {
    const shares = (colour: string): number[] => channelsOf(colour).map((channel) => channel / 255);
    const { uniforms } = this.uniforms;
    uniforms.uPaper = shares(paper);
    uniforms.uInk = shares(paints[SWATCH.plain].ink);
    uniforms.uStrokes.set(MARK_SWATCHES.flatMap((swatch) => shares(paints[swatch].stroke)));
    const backgrounds = paints.map((paint) => (cell.hasLetters ? channelsOf(paint.fill) : dotColour(paint)));
    const bytes = [...backgrounds, ...paints.map(({ ink }) => channelsOf(ink))].flatMap((rgb) => [
      ...rgb,
      255,
    ]);
    this.replace('uPaints', byteTexture(Uint8Array.from(bytes), paints.length, 2));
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
