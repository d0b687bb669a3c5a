import { AMBIGUOUS, GAP } from '../../../kernels/assembly/combined/layout.ts';
import { LEAST_LOOP } from '../../../structure/hairpin.ts';
import { SYMBOLS } from '../pairing.ts';
import { type Evidence, softLog } from './evidence.ts';
import { CAN_PAIR, isBase, pairingShare } from './survey.ts';

/** The base of a site that is left empty. */
export const NO_BASE = -1;
/** Pairs of the query's own bases that are looked for on either side of a pair. */
const MOST_STACKED = 3;
const [A, C, G, U] = [1, 2, 3, 4];

/** Describes what a query puts in the two sites of one pair. */
export class PairFeatures {
  private readonly evidence: Evidence;
  private readonly site: number;
  /** The share of each two symbols, among all rows and among the query's relatives. */
  private readonly ofRows: Float32Array;
  private readonly ofRelatives = new Float32Array(SYMBOLS * SYMBOLS);
  private readonly rowsPairing: number;
  private readonly relativesPairing: number;

  /** `site` is the 5′ one. */
  constructor(evidence: Evidence, site: number) {
    const { survey, relatives } = evidence;
    this.evidence = evidence;
    this.site = site;
    this.ofRows = survey.pairShares.get(site) ?? this.ofRelatives;
    relatives.sharePairs(site, survey.partners[site], this.ofRelatives);
    this.rowsPairing = pairingShare(this.ofRows);
    this.relativesPairing = pairingShare(this.ofRelatives);
  }

  /** All that the features depend on of the two bases, as one number: their symbols, and the pairs that could stack on them. */
  kindOf(five: number, three: number): number {
    const { states } = this.evidence.posterior;
    const symbols =
      SYMBOLS * (five === NO_BASE ? GAP : states[five]) + (three === NO_BASE ? GAP : states[three]);
    if (five === NO_BASE || three === NO_BASE) return symbols << 4;
    return (symbols << 4) | (this.stacked(five, three, 1) << 2) | this.stacked(five, three, -1);
  }

  /** `factor` is what the pair would get without learning. */
  of(kind: number, factor: number): number[] {
    const { site, ofRows, ofRelatives } = this;
    const { survey, posterior } = this.evidence;
    const { context, fill, shares, conservation } = survey;
    const partner = survey.partners[site];
    const [symbols, inside, outside] = [kind >> 4, (kind >> 2) & 3, kind & 3];
    const [five, three] = [Math.floor(symbols / SYMBOLS), symbols % SYMBOLS];
    const is = (one: number, other: number): number =>
      Number((five === one && three === other) || (five === other && three === one));
    const areBases = isBase(five) && isBase(three);
    const [fiveShare, threeShare] = [shares[SYMBOLS * site + five], shares[SYMBOLS * partner + three]];
    const [helixInside, helixOutside] = [context.stackedInside[site], context.stackedOutside[site]];
    const loop = context.loopAfter(site);
    return [
      // The pair
      is(G, C),
      is(A, U),
      is(G, U),
      is(G, A),
      is(U, U),
      is(A, C),
      Number(areBases && !CAN_PAIR[symbols]),
      is(GAP, GAP),
      Number((five === GAP) !== (three === GAP)),
      Number(five === AMBIGUOUS || three === AMBIGUOUS),
      Number(five === A || five === G),
      // The pairs that could stack on it, and those of them that the consensus has
      Number(inside > 0),
      Number(outside > 0),
      inside,
      outside,
      Math.min(inside, helixInside),
      Math.min(outside, helixOutside),
      // How usual it is there
      Math.log(factor),
      ofRows[symbols],
      softLog(ofRows[symbols], 0.02),
      ofRelatives[symbols],
      softLog(ofRelatives[symbols], 0.01),
      Math.max(fiveShare, threeShare),
      Math.min(fiveShare, threeShare),
      // The two sites
      this.rowsPairing,
      this.relativesPairing,
      Math.min(fill[site], fill[partner]),
      Math.abs(fill[site] - fill[partner]),
      ofRelatives[GAP],
      conservation[site] + conservation[partner],
      Math.min(MOST_STACKED, helixInside),
      Math.min(MOST_STACKED, helixOutside),
      Number(helixInside === 0),
      Number(helixOutside === 0),
      Number(loop.kind === 'hairpin'),
      // The query and the reference as a whole
      posterior.distance,
      survey.logRows,
      survey.meanConservation,
      survey.meanPairing,
    ];
  }

  /** How many of the query's next bases could pair too, inwards (1) or outwards (−1). */
  private stacked(five: number, three: number, step: number): number {
    const { states, length } = this.evidence.posterior;
    let count = 0;
    for (let [left, right] = [five + step, three - step]; count < MOST_STACKED; left += step, right -= step) {
      if (left < 0 || right >= length || right - left <= LEAST_LOOP) break;
      if (!CAN_PAIR[SYMBOLS * states[left] + states[right]]) break;
      count++;
    }
    return count;
  }
}
