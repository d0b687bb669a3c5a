import { SWATCH } from '../../../core/structure/palette.ts';
import { ATLAS_COLUMNS } from './glyph-atlas.ts';
import { FLAG, MARK_BIT, PAIR_SYMBOL, PAIR_SYMBOL_BITS } from './cell-words.ts';

/** The rows of the palette's texture, which has a column for each swatch. */
export const PAINT_ROWS = ['fill', 'ink', 'stroke'] as const;

export const VERTEX = `#version 300 es
in vec2 aPosition;
out vec2 vPixel;
uniform vec2 uSize;

void main() {
  vPixel = aPosition * uSize;
  gl_Position = vec4(2.0 * aPosition.x - 1.0, 1.0 - 2.0 * aPosition.y, 0.0, 1.0);
}`;

/** Works in whole device pixels and fetches texels unfiltered, so it is sharp at any pixel ratio. */
export const FRAGMENT = `#version 300 es
precision highp float;
precision highp int;
in vec2 vPixel;
out vec4 finalColor;

uniform sampler2D uCells;
uniform sampler2D uGlyphs;
uniform sampler2D uPaints;
uniform ivec2 uCell;   // a cell's size
uniform ivec2 uScroll; // from the texture's first slot, and from the first line
uniform ivec2 uCount;  // slots from the texture's first on, and lines
uniform int uFrozen;   // lines that do not scroll
uniform int uLetters;  // 1 if there is room for letters
uniform int uHairline; // a CSS pixel

vec3 fill(int swatch) { return texelFetch(uPaints, ivec2(swatch, 0), 0).rgb; }
vec3 ink(int swatch) { return texelFetch(uPaints, ivec2(swatch, 1), 0).rgb; }
vec3 stroke(int swatch) { return texelFetch(uPaints, ivec2(swatch, 2), 0).rgb; }

float glyph(int index, ivec2 at) {
  return texelFetch(uGlyphs, ivec2(index % ${ATLAS_COLUMNS}, index / ${ATLAS_COLUMNS}) * uCell + at, 0).a;
}

vec3 marked(vec3 colour, int marks, ivec2 at, ivec2 pixel) {
  bool small = uLetters == 0;
  int edge = min(min(at.x, uCell.x - 1 - at.x), min(at.y, uCell.y - 1 - uHairline - at.y));
  if ((marks & ${MARK_BIT.locked}) != 0 && (pixel.x + pixel.y) % (5 * uHairline) < uHairline)
    colour = mix(colour, ink(${SWATCH.plain}), 0.22);
  if ((marks & ${MARK_BIT.reviewed}) != 0 && at.y < uHairline) colour = stroke(${SWATCH.twoSidedChange});
  if ((marks & ${MARK_BIT.review}) != 0 && at.y < 2 * uHairline) colour = stroke(${SWATCH.confidence});
  if ((marks & ${MARK_BIT.changed}) != 0 && (small || edge < uHairline)) colour = stroke(${SWATCH.changed});
  return colour;
}

void main() {
  ivec2 pixel = ivec2(vPixel);
  bool frozen = pixel.y < uFrozen * uCell.y;
  pixel += ivec2(uScroll.x, frozen ? 0 : uScroll.y);
  ivec2 place = pixel / uCell;
  ivec2 at = pixel - place * uCell;
  vec3 paper = fill(${SWATCH.plain});
  finalColor = vec4(paper, 1.0);
  if (place.x >= uCount.x || place.y >= uCount.y) return;

  if (!frozen) place.y = uFrozen + (place.y - uFrozen) % (textureSize(uCells, 0).y - uFrozen);
  ivec4 cell = ivec4(texelFetch(uCells, place, 0) * 255.0 + 0.5);
  int symbol = cell.b & ${PAIR_SYMBOL_BITS};
  bool isBase = (cell.b & ${FLAG.base}) != 0;
  bool isFound = (cell.a & ${MARK_BIT.found}) != 0;
  int swatch = isFound ? ${SWATCH.found} : cell.g;
  if ((cell.b & ${FLAG.heading}) != 0) paper = mix(paper, ink(${SWATCH.plain}), 0.07);

  vec3 colour = paper;
  if (uLetters == 0) {
    if (isBase) colour = mix(stroke(swatch), fill(swatch), isFound ? 0.0 : 0.45);
    if (cell.a != 0) colour = marked(colour, cell.a, at, pixel);
  } else if (at.y < uCell.y - uHairline) {
    if (swatch > ${SWATCH.faint}) colour = fill(swatch);
    if (isFound && at.y >= uCell.y - 2 * uHairline) colour = stroke(swatch);
    if (cell.a != 0) colour = marked(colour, cell.a, at, pixel);
    vec3 letter = ink(swatch);
    colour = mix(colour, letter, glyph(cell.r, at) * (isBase ? 1.0 : 0.4));
    if (symbol != 0) {
      bool warns = swatch <= ${SWATCH.faint} && symbol >= ${PAIR_SYMBOL['non-canonical']};
      bool excused = (cell.b & ${FLAG.partnerPastEnd}) != 0;
      colour = mix(colour, warns && !excused ? stroke(${SWATCH.nonCanonical}) : letter, glyph(symbol, at) * (excused ? 0.35 : 1.0));
    }
    if ((cell.b & ${FLAG.afterHiddenBases}) != 0 && at.x < uHairline * (at.y < 3 * uHairline ? 3 : 1))
      colour = stroke(${SWATCH.changed});
  }
  finalColor = vec4(colour, 1.0);
}`;
