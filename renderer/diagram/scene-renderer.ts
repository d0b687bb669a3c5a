import {
  Buffer,
  BufferUsage,
  CanvasSource,
  Geometry,
  Mesh,
  Shader,
  UniformGroup,
  type WebGLRenderer,
} from 'pixi.js';
import type { Scene } from '../../core/diagram/figure/marks.ts';
import type { Point } from '../../core/diagram/layout/geometry.ts';
import { createRenderer } from '../ui/webgl.ts';
import { WORDS, instancesOf } from './instances.ts';
import { ATLAS, FRAGMENT, GLYPHS, VERTEX } from './shader.ts';

/** In CSS pixels, but for `centre`, which is in steps. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly centre: Point;
  readonly scale: number;
  readonly ratio: number;
}

/** Draws a whole scene in one instanced call, so zooming and panning change only a few uniforms. */
export class SceneRenderer {
  private readonly renderer: WebGLRenderer;
  private readonly marks = new Buffer({
    data: new Float32Array(WORDS),
    usage: BufferUsage.VERTEX | BufferUsage.COPY_DST,
  });
  private readonly uniforms = new UniformGroup({
    uExtent: { type: 'vec2<f32>', value: new Float32Array(2) },
    uCentre: { type: 'vec2<f32>', value: new Float32Array(2) },
    uScale: { type: 'f32', value: 1 },
    uRatio: { type: 'f32', value: 1 },
  });
  private readonly mesh: Mesh<Geometry, Shader>;
  private scene: Scene | undefined;

  private constructor(renderer: WebGLRenderer, font: string) {
    this.renderer = renderer;
    const perMark = { buffer: this.marks, stride: 4 * WORDS, instance: true };
    this.mesh = new Mesh({
      geometry: new Geometry({
        attributes: {
          aPosition: [-1, -1, 1, -1, 1, 1, -1, 1],
          aEnds: { ...perMark, format: 'float32x4', offset: 0 },
          aShape: { ...perMark, format: 'float32x4', offset: 16 },
          aColour: { ...perMark, format: 'unorm8x4', offset: 32 },
        },
        indexBuffer: [0, 1, 2, 0, 2, 3],
      }),
      shader: Shader.from({
        gl: { vertex: VERTEX, fragment: FRAGMENT, name: 'diagram-marks' },
        resources: {
          view: this.uniforms,
          uGlyphs: new CanvasSource({
            resource: drawAtlas(font),
            transparent: true,
            autoGenerateMipmaps: true,
          }),
        },
      }),
    });
  }

  /** Undefined where there is no WebGL 2. */
  static async create(canvas: HTMLCanvasElement, font: string): Promise<SceneRenderer | undefined> {
    const renderer = await createRenderer(canvas);
    return renderer && new SceneRenderer(renderer, font);
  }

  draw(scene: Scene, { width, height, centre, scale, ratio }: Frame): void {
    const { renderer, mesh } = this;
    const extent = [Math.round(width * ratio), Math.round(height * ratio)] as const;
    if (extent[0] === 0 || extent[1] === 0) return;
    if (extent[0] !== renderer.width || extent[1] !== renderer.height) renderer.resize(...extent);
    if (scene !== this.scene) {
      this.scene = scene;
      const instances = instancesOf(scene);
      mesh.visible = instances.length > 0;
      if (mesh.visible)
        [this.marks.data, mesh.geometry.instanceCount] = [instances, instances.length / WORDS];
    }
    const { uniforms } = this.uniforms;
    uniforms.uExtent.set(extent);
    uniforms.uCentre.set([centre.x, centre.y]);
    [uniforms.uScale, uniforms.uRatio] = [scale, ratio];
    this.uniforms.update();
    renderer.render({ container: mesh, clearColor: scene.paper });
  }

  destroy(): void {
    this.mesh.destroy();
    this.renderer.destroy();
  }
}

function drawAtlas(font: string): HTMLCanvasElement {
  const { columns, rows, cell, em } = ATLAS;
  const canvas = Object.assign(document.createElement('canvas'), {
    width: columns * cell,
    height: rows * cell,
  });
  const pen = canvas.getContext('2d');
  if (!pen) return canvas;
  Object.assign(pen, { font: `600 ${em * cell}px ${font}`, textAlign: 'center', fillStyle: '#ffffff' });
  const drop = pen.measureText('H').actualBoundingBoxAscent / 2;
  [...GLYPHS].forEach((glyph, index) =>
    pen.fillText(glyph, ((index % columns) + 0.5) * cell, (Math.floor(index / columns) + 0.5) * cell + drop),
  );
  return canvas;
}
