import { SWATCH } from '../../../core/diagram/palette.ts';
import { FLAG, MARK_BIT, MARK_END, PAIR_SYMBOL, PAIR_SYMBOL_BITS } from './cell-words.ts';
import { ATLAS_COLUMNS } from './glyph-atlas.ts';

/** The swatches whose strokes the shader takes as uniforms, in the order of `uStrokes`. */
export const MARK_SWATCHES = [
  SWATCH.nonCanonical,
  SWATCH.confidence,
  SWATCH.twoSidedChange,
  SWATCH.changed,
  SWATCH.found,
];

export const VERTEX = `#version 300 es
in vec2 aPosition;
out vec2 vPixel;
uniform vec2 uSize;

void main() {
  vPixel = aPosition * uSize;
  gl_Position = vec4(2.0 * aPosition.x - 1.0, 1.0 - 2.0 * aPosition.y, 0.0, 1.0);
}`;

/**
 * Works in whole device pixels and fetches texels unfiltered, so it is sharp at any pixel ratio. It
 * keeps to five fetches and no integer division, which matters where WebGL runs without a graphics card.
 */
export const FRAGMENT = `#version 300 es
precision highp float;
precision highp int;
in vec2 vPixel;
out vec4 finalColor;

uniform sampler2D uCells;
uniform sampler2D uGlyphs;
uniform sampler2D uPaints; // a column for each swatch: its background over its ink
uniform vec2 uCell;        // a cell's size
uniform vec2 uScroll;      // from the texture's first slot, and from the start of its ring of lines
uniform vec2 uEnd;         // where the alignment ends in the pane
uniform vec2 uRing;        // the ring's first line, which follows the frozen ones, and its length
uniform float uHairline;   // a CSS pixel
uniform float uLetters;    // 1 if there is room for letters
uniform vec3 uPaper;
uniform vec3 uInk;
uniform vec3 uStrokes[${MARK_SWATCHES.length}];
#define FAULT uStrokes[0]
#define REVIEW uStrokes[1]
#define REVIEWED uStrokes[2]
#define CHANGED uStrokes[3]
#define FOUND uStrokes[4]
#define HAS(bits, bit) ((bits & bit) != 0)

float glyph(int index, vec2 at) {
  vec2 place = vec2(index & ${ATLAS_COLUMNS - 1}, index >> ${Math.log2(ATLAS_COLUMNS)});
  return texelFetch(uGlyphs, ivec2(place * uCell + at), 0).a;
}

void main() {
  bool frozen = vPixel.y < uRing.x * uCell.y;
  vec2 pixel = floor(vPixel) + 0.5 + vec2(uScroll.x, frozen ? 0.0 : uScroll.y);
  vec2 place = floor(pixel / uCell);
  vec2 at = pixel - place * uCell;
  if (place.y >= uRing.x + uRing.y) place.y -= uRing.y;
  ivec4 cell = ivec4(texelFetch(uCells, ivec2(place), 0) * 255.0 + 0.5);
  int flags = cell.b;
  int marks = cell.a;
  int swatch = HAS(marks, ${MARK_BIT.found}) ? ${SWATCH.found} : cell.g;
  bool isBase = HAS(flags, ${FLAG.base});
  bool letters = uLetters > 0.0;

  vec3 paper = HAS(flags, ${FLAG.heading}) ? mix(uPaper, uInk, 0.07) : uPaper;
  bool isBlank = letters ? swatch <= ${SWATCH.faint} : !isBase;
  vec3 colour = isBlank ? paper : texelFetch(uPaints, ivec2(swatch, 0), 0).rgb;
  vec3 ink = texelFetch(uPaints, ivec2(swatch, 1), 0).rgb;

  bool hatched = HAS(marks, ${MARK_BIT.locked}) && mod(pixel.x + pixel.y + 0.5, 5.0 * uHairline) < uHairline;
  colour = mix(colour, uInk, hatched ? 0.22 : 0.0);
  vec2 rest = uCell - at - vec2(0.0, uHairline);
  float toEdge = min(
    min(at.y, rest.y),
    min(HAS(marks, ${MARK_END.first}) ? at.x : uCell.x, HAS(marks, ${MARK_END.last}) ? rest.x : uCell.x));
  vec3 frame = HAS(marks, ${MARK_BIT.found}) ? FOUND
    : HAS(marks, ${MARK_BIT.changed}) ? CHANGED
    : HAS(marks, ${MARK_BIT.review}) ? REVIEW : REVIEWED;
  bool framed = HAS(marks, ${MARK_BIT.found | MARK_BIT.changed | MARK_BIT.review | MARK_BIT.reviewed});
  colour = mix(colour, frame, !framed ? 0.0 : toEdge < uHairline || !letters ? 1.0 : isBlank ? 0.12 : 0.0);

  int symbol = flags & ${PAIR_SYMBOL_BITS};
  bool excused = HAS(flags, ${FLAG.partnerPastEnd});
  bool warns = isBlank && !excused && symbol >= ${PAIR_SYMBOL['non-canonical']};
  colour = mix(colour, ink, glyph(cell.r, at) * (isBase ? 1.0 : 0.4));
  colour = mix(colour, warns ? FAULT : ink, glyph(symbol, at) * (excused ? 0.35 : 1.0));
  if (HAS(flags, ${FLAG.afterHiddenBases}) && letters && at.x < uHairline * (at.y < 3.0 * uHairline ? 3.0 : 1.0))
    colour = CHANGED;

  if (letters && rest.y < 0.0) colour = paper;
  finalColor = vec4(all(lessThan(vPixel, uEnd)) ? colour : uPaper, 1.0);
}`;
