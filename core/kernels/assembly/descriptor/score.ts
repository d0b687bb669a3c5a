// The score of a fragment x as one element, in bits against random sequence, leaving the pairing aside:
//   lengthBits(|x|) + log2((random + Σ weight(v)·odds(v, x) + borrowed·gappedOdds(x)) ÷ total)
// The sum is over the consensus strings v of x's length, and odds(v, x) is the product of its letters' odds.
//
// Layout: `letterOdds` holds sixteen floats for each ASCII letter, by the base's mask.
import { EXCEPTIONAL_REACH, RECORD_BYTES, UNLISTED } from './limits';
import { Mixture, Scorer, Stage, Variant, baseCount, masks, stageOf } from './records';

/** The caller's answer to whether a fragment breaks the element's `seq`. */
declare function breaksPattern(element: i32, start: i32, end: i32): bool;

/** A consensus explains another length with a gap: its weight halves with each base, and is this at most. */
const MOST_BORROWED = 0.02;
const NEGLIGIBLE_SHARE = 0.05;
const CUT_BITS: f64 = -2;
const BROKEN_PATTERN_BITS: f64 = -10;
/** Keeps the score of a hopeless fragment finite. */
const LEAST_ODDS = 1e-30;

/** For a length that has no Mixture of its own. */
const SPARE_MIXTURE = memory.data(RECORD_BYTES);
let letterOdds: usize;

export function useLetterOdds(table: usize): void {
  letterOdds = table;
}

function oddsOf(letter: usize, base: usize): f64 {
  return load<f32>(letterOdds + ((<usize>load<u8>(letter)) << 6) + ((<usize>load<u8>(base)) << 2));
}

export function lengthBits(scorer: Scorer, length: i32): f64 {
  const last = scorer.lengthCount - 1;
  const bits: f64 = load<f32>(scorer.lengthBits + 4 * min(length, last));
  return length <= last ? bits : bits - 2 * Math.log2(1 + <f64>(length - last) / EXCEPTIONAL_REACH);
}

function weightOf(scorer: Scorer, length: i32): f64 {
  return length < scorer.lengthCount ? load<f64>(scorer.weights + 8 * length) : UNLISTED;
}

function makeMixture(mixture: Mixture, scorer: Scorer, length: i32): void {
  let nearest: Variant | null = null;
  let lastAlike: Variant | null = null;
  let closeness: f64 = 0;
  let explained: f64 = 0;
  mixture.firstVariant = null;
  for (let index = 0; index < scorer.variantCount; index++) {
    const variant = scorer.variant(index);
    const weight = variant.weight / <f64>(1 << min(30, abs(variant.length - length)));
    if (variant.length === length) {
      if (lastAlike) lastAlike.nextAlike = variant;
      else mixture.firstVariant = variant;
      variant.nextAlike = null;
      lastAlike = variant;
      explained += weight;
    } else if (weight > closeness) {
      nearest = variant;
      closeness = weight;
    }
  }
  const unexplained = max<f64>(0, weightOf(scorer, length) - explained);
  const borrowed = min(min(closeness, explained > 0 ? explained : 1), MOST_BORROWED);
  const total = explained + unexplained + borrowed;
  mixture.gapped = borrowed > NEGLIGIBLE_SHARE * total ? nearest : null;
  mixture.borrowed = borrowed;
  mixture.random = total > 0 ? unexplained + LEAST_ODDS * total : 1;
  mixture.total = total > 0 ? total : 1;
}

/** `weight` times the odds of so many letters against as many bases. */
function weighedOdds(weight: f64, letters: usize, bases: usize, count: i32): f64 {
  for (let at = 0; at < count; at++) weight *= oddsOf(letters + at, bases + at);
  return weight;
}

/** The mean odds over the places where one gap could make the fragment fit the consensus. */
function gappedOdds(variant: Variant, start: i32, end: i32): f64 {
  const matched = min(variant.length, end - start);
  const lateLetters = variant.letters + variant.length - matched;
  const lateBases = masks + end - matched;
  // `sum` covers the gap's places so far, and `prefix` the one in which it is still to come.
  let prefix: f64 = 1;
  let sum: f64 = 1;
  for (let at = 0; at < matched; at++) {
    prefix *= oddsOf(variant.letters + at, masks + start + at);
    sum = sum * oddsOf(lateLetters + at, lateBases + at) + prefix;
  }
  return sum / (matched + 1);
}

function scoreWhole(element: i32, start: i32, end: i32): f64 {
  const stage = stageOf(element);
  const scorer = stage.scorer;
  const length = end - start;
  let bits = lengthBits(scorer, length);
  if (stage.hasPattern && breaksPattern(element, start, end)) bits += BROKEN_PATTERN_BITS;
  if (length === 0) return bits;
  const isSpare = length >= scorer.lengthCount;
  const mixture = changetype<Mixture>(isSpare ? SPARE_MIXTURE : scorer.mixtures + length * RECORD_BYTES);
  if (isSpare || mixture.total === 0) makeMixture(mixture, scorer, length);
  let sum = mixture.random;
  let variant = mixture.firstVariant;
  while (variant) {
    sum += weighedOdds(variant.weight, variant.letters, masks + start, length);
    variant = variant.nextAlike;
  }
  const gapped = mixture.gapped;
  if (gapped) sum += mixture.borrowed * gappedOdds(gapped, start, end);
  return bits + Math.log2(sum / mixture.total);
}

function scoreCut(scorer: Scorer, start: i32, end: i32): f64 {
  const length = end - start;
  let sum: f64 = scorer.variantCount === 0 && length < scorer.maxLength ? 1 : LEAST_ODDS;
  for (let index = 0; index < scorer.variantCount; index++) {
    const variant = scorer.variant(index);
    if (variant.length <= length) continue;
    const lacking = start === 0 ? variant.length - length : 0;
    sum += weighedOdds(variant.weight, variant.letters + lacking, masks + start, length);
  }
  return Math.log2(sum) + CUT_BITS;
}

/** A fragment at either end of the sequence may be an element cut short, or one that lies outside. */
export function scoreElement(element: i32, start: i32, end: i32): f64 {
  if (start > 0 && end < baseCount) return scoreWhole(element, start, end);
  if (start === end) return 0;
  return max(scoreWhole(element, start, end), scoreCut(stageOf(element).scorer, start, end));
}

/** A fragment's score, with what its pairing is expected to add. */
export function expectedScore(element: i32, start: i32, end: i32): f64 {
  let bits = scoreElement(element, start, end);
  if (start === end) return bits;
  const stage = stageOf(element);
  const length = end - start;
  const likeliest = load<i32>(stage.scorer.tried);
  const isUsual = length <= likeliest || weightOf(stage.scorer, length) !== UNLISTED;
  bits += stage.pairBits * (isUsual ? length : likeliest);
  if (start === 0) bits += stage.openingBits;
  return end === baseCount ? bits + stage.closingBits : bits;
}

/** No less than `expectedScore`, and far quicker. */
export function scoreBound(stage: Stage, start: i32, end: i32): f64 {
  if (start === 0 || end === baseCount) return Infinity;
  const length = end - start;
  const bestFit = stage.scorer.bestFit;
  const fit = <f64>(2 * length) < bestFit ? <f64>(2 * length) : bestFit;
  return lengthBits(stage.scorer, length) + fit + stage.pairBits * length;
}
