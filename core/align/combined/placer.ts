import { type CombinedKernel, createCombinedKernel } from '../../kernels/combined.ts';
import { type Placement, type Placer, type Query, UNPLACED } from '../method.ts';
import type { GivenSettings } from '../parameters.ts';
import type { Reference } from '../reference.ts';
import { Anchorer } from './anchors.ts';
import { Belief, OPEN } from './belief.ts';
import { Decoder } from './decode.ts';
import { DenseRows, type UsedColumns, usedColumns } from './dense-rows.ts';
import { GraphBuilder } from './graph.ts';
import { WindowModel } from './model.ts';
import { Pairing } from './pairing.ts';
import { takePosterior } from './posterior.ts';
import { type Profile, buildProfile, findSteps, sampleOf } from './profile.ts';
import { Relatives } from './relatives.ts';
import { TUNING, type Tuning } from './tuning.ts';
import { Window } from './window.ts';

export function createCombinedPlacer(
  reference: Reference,
  _given: GivenSettings,
  tuning: Tuning = TUNING,
): Placer {
  return new CombinedPlacer(reference, tuning);
}

class CombinedPlacer implements Placer {
  private readonly kernel: CombinedKernel = createCombinedKernel();
  private readonly tuning: Tuning;
  private readonly used: UsedColumns;
  private readonly profile: Profile;
  private readonly belief: Belief;
  private readonly relatives: Relatives;
  private readonly anchorer: Anchorer;
  private readonly graphs: GraphBuilder;
  private readonly model: WindowModel;
  private readonly pairing: Pairing | undefined;
  private readonly decoder: Decoder;
  private readonly window = new Window();
  private readonly idle: number;

  constructor({ rows, depths, structure }: Reference, tuning: Tuning) {
    const { kernel } = this;
    this.tuning = tuning;
    const used = (this.used = usedColumns(depths));
    const sample = sampleOf(Int32Array.from({ length: rows.count }, (_, row) => row));
    const steps = findSteps(rows, used, sample);
    const denseRows = new DenseRows(kernel, rows, used);
    this.profile = buildProfile(rows, used, steps, sample);
    this.belief = new Belief(kernel, denseRows.stride);
    this.relatives = new Relatives(kernel, denseRows, tuning);
    this.anchorer = new Anchorer(kernel, denseRows.stride, tuning);
    this.graphs = new GraphBuilder(kernel, steps, tuning.rareColumn);
    this.model = new WindowModel(kernel, used.real, tuning);
    this.pairing = structure && new Pairing(kernel, structure, used, denseRows, sample, tuning);
    this.decoder = new Decoder(
      kernel,
      Float32Array.from(used.real, (column) => (depths[column] / rows.count) ** tuning.depthPower),
    );
    this.idle = kernel.mark();
  }

  place({ masks, neighbours, fixed }: Query): Placement {
    const { kernel, belief, relatives, tuning } = this;
    kernel.release(this.idle);
    belief.begin(masks);
    relatives.begin(neighbours);
    this.pairing?.begin();
    if (fixed) belief.fix(fixed, this.used);
    else if (masks.length >= tuning.anchorFrom)
      this.anchorer.settle(belief, relatives.candidates, relatives.count);
    belief.adoptSettled();
    let score = 0;
    for (let round = 1; round <= tuning.rounds; round++) score += this.playRound(round);

    const columns = new Int32Array(masks.length);
    for (let base = 0; base < masks.length; base++)
      columns[base] = belief.likeliest[base] === OPEN ? UNPLACED : this.used.real[belief.likeliest[base]];
    return {
      columns,
      score,
      confidence: belief.confidence.slice(0, masks.length),
      relatives: relatives.nearest(5),
    };
  }

  private playRound(round: number): number {
    const isLast = round === this.tuning.rounds;
    const { kernel, belief, relatives, window, profile, pairing } = this;
    if (round <= 2) relatives.measure(belief);
    const mark = kernel.mark();
    let bits = 0;
    for (let base = 0; window.advance(belief, base, this.used.count); base = window.end) {
      this.limitReach();
      relatives.pick(belief, window);
      this.graphs.build(window, relatives.family, profile);
      this.model.fit(window, belief, relatives.context, profile);
      pairing?.inform(window, belief);
      bits += takePosterior(kernel, window, belief, this.tuning);
      pairing?.learn(window, belief);
      if (isLast) this.decoder.decode(window, belief);
      kernel.release(mark);
    }
    belief.informed = true;
    if (!isLast) {
      this.settleSure();
      belief.drawDense();
    }
    return bits;
  }

  /** Keeps a window at one end of the query to the columns that its bases could reach from the other side. */
  private limitReach(): void {
    const { window } = this;
    const { occupancy } = this.profile;
    if (window.freeStart === window.freeEnd) return;
    let reach = 1.5 * (window.end - window.start) + 30;
    if (window.freeStart)
      for (window.from = window.to; window.from > 0 && reach > 0;) reach -= occupancy[--window.from];
    else
      for (window.to = window.from; window.to < this.used.count && reach > 0;)
        reach -= occupancy[window.to++];
  }

  private settleSure(): void {
    const { settled, likeliest, confidence, length } = this.belief;
    const pad = Math.round(this.tuning.settlePad);
    for (let start = 0, end = 0; start < length; start = end + 1) {
      for (end = start; end < length && confidence[end] >= this.tuning.settleAbove;) end++;
      for (let base = start === 0 ? 0 : start + pad; base < (end === length ? end : end - pad); base++)
        settled[base] = likeliest[base];
    }
  }
}
