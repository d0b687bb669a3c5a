/** The atlas holds printable ASCII, then a prime. A glyph's em is `em` of its square cell. */
export const ATLAS = { columns: 16, rows: 6, cell: 64, em: 0.75 };
export const GLYPHS = `${String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index))}′`;
/** Stands in `aShape.y` for a line or a disc, which is a line of no length. */
export const CAPSULE = -1;

/**
 * One quad a mark. For a capsule, aEnds is its two ends and aShape is (radius, CAPSULE, least radius,
 * largest radius). For a glyph, aEnds is (x, y, offset in ems, size below which it is hidden) and
 * aShape is (size, index, least size, largest size). Limits are in CSS pixels, the rest in steps.
 */
export const VERTEX = `#version 300 es
in vec2 aPosition;
in vec4 aEnds;
in vec4 aShape;
in vec4 aColour;
uniform vec2 uExtent;
uniform vec2 uCentre;
uniform float uScale;
uniform float uRatio;
out vec2 vLocal;
flat out vec3 vShape;
flat out vec4 vColour;

void main() {
  float size = clamp(aShape.x * uScale, aShape.z, aShape.w) * uRatio;
  vec2 start = (aEnds.xy - uCentre) * uScale * uRatio;
  vec2 at;
  if (aShape.y < 0.0) {
    vec2 span = (aEnds.zw - aEnds.xy) * uScale * uRatio;
    float reach = length(span) / 2.0;
    vec2 along = reach > 0.001 ? normalize(span) : vec2(1.0, 0.0);
    vLocal = aPosition * (vec2(reach, 0.0) + size + 1.0);
    at = start + span / 2.0 + along * vLocal.x + vec2(-along.y, along.x) * vLocal.y;
    vShape = vec3(reach, size, aShape.y);
  } else {
    vec2 cell = vec2(mod(aShape.y, ${ATLAS.columns}.0), floor(aShape.y / ${ATLAS.columns}.0));
    vLocal = (cell + 0.5 + aPosition / 2.0) / vec2(${ATLAS.columns}.0, ${ATLAS.rows}.0);
    float shown = step(aEnds.w, aShape.x * uScale);
    at = start + shown * size * (vec2(aEnds.z, 0.0) + aPosition * ${0.5 / ATLAS.em});
    vShape = vec3(0.0, 0.0, aShape.y);
  }
  vColour = aColour;
  gl_Position = vec4(2.0 * at.x / uExtent.x, -2.0 * at.y / uExtent.y, 0.0, 1.0);
}`;

export const FRAGMENT = `#version 300 es
precision highp float;
in vec2 vLocal;
flat in vec3 vShape;
flat in vec4 vColour;
uniform sampler2D uGlyphs;
out vec4 colour;

void main() {
  // A sharper level of the atlas than the size asks for keeps small letters from blurring.
  float glyph = texture(uGlyphs, vLocal, -0.6).a;
  float edge = vShape.y - length(vec2(max(abs(vLocal.x) - vShape.x, 0.0), vLocal.y));
  colour = vec4(vColour.rgb, 1.0) * (vShape.z < 0.0 ? clamp(edge + 0.5, 0.0, 1.0) : glyph);
}`;
