import { type CombinedKernel, createCombinedKernel } from '../../kernels/combined.ts';
import { type GivenSettings, resolveSettings } from '../../model/settings.ts';
import type { Reference } from '../../reference/reference.ts';
import { taxonomyOf } from '../../reference/taxa.ts';
import { type CopyDescription, type Placement, type Placer, type Query, UNPLACED } from '../method.ts';
import { Anchorer } from './anchors.ts';
import { Belief, OPEN } from './belief.ts';
import { Calibrator } from './calibration.ts';
import { Decoder } from './decode.ts';
import { DenseRows, type UsedColumns, usedColumns } from './dense-rows.ts';
import { markFlanks } from './flanks.ts';
import { GraphBuilder } from './graph.ts';
import { HelixSolver } from './helices.ts';
import { measureLikeness } from './likeness.ts';
import { COMBINED_PARAMETERS } from './method.ts';
import { WindowModel } from './model.ts';
import { Pairing } from './pairing.ts';
import { absorbPosterior, takePosterior } from './posterior.ts';
import { type Profile, buildProfile, findSteps, profileSample } from './profile.ts';
import { Relatives } from './relatives.ts';
import { Rescorer } from './rescore.ts';
import { TaxonProfiles } from './taxon-profiles.ts';
import { TUNING, type Tuning, WITHOUT_LOCAL_WEIGHTS, WITH_ROOM_ANYWHERE } from './tuning.ts';
import { type Window, WindowList } from './window.ts';

const RELATIVES_REPORTED = 5;

export function createCombinedPlacer(
  reference: Reference,
  given: GivenSettings,
  tuning: Tuning = TUNING,
  kernel: CombinedKernel = createCombinedKernel(),
): Placer {
  const { ignoreStructure, ignoreTaxonomy, flatWeights } = resolveSettings(COMBINED_PARAMETERS, given);
  const needsNoRoom = given.insertions === 'widen' || given.insertions === 'remove';
  return new CombinedPlacer(
    {
      ...reference,
      structure: ignoreStructure ? undefined : reference.structure,
      lineages: ignoreTaxonomy ? undefined : reference.lineages,
    },
    { ...tuning, ...(flatWeights && WITHOUT_LOCAL_WEIGHTS), ...(needsNoRoom && WITH_ROOM_ANYWHERE) },
    kernel,
  );
}

/** The stages of docs/methods.md, in order. */
class CombinedPlacer implements Placer {
  private readonly kernel: CombinedKernel;
  private readonly tuning: Tuning;
  private readonly used: UsedColumns;
  private readonly root: Profile;
  private readonly taxa: TaxonProfiles | undefined;
  private readonly denseRows: DenseRows;
  private readonly belief: Belief;
  private readonly windows: WindowList;
  private readonly relatives: Relatives;
  private readonly anchorer: Anchorer;
  private readonly graphs: GraphBuilder;
  private readonly model: WindowModel;
  private readonly pairing: Pairing | undefined;
  private readonly rescorer: Rescorer;
  private readonly helices: HelixSolver | undefined;
  private readonly decoder: Decoder;
  private readonly calibrator = new Calibrator();
  /** The top of the kernel's memory between queries. */
  private readonly idle: number;

  constructor(reference: Reference, tuning: Tuning, kernel: CombinedKernel) {
    const { rows, depths, structure, lineages } = reference;
    this.kernel = kernel;
    this.tuning = tuning;
    const used = (this.used = usedColumns(depths));
    const sample = profileSample(reference.names.keys());
    const steps = findSteps(rows, used, sample);
    const denseRows = (this.denseRows = new DenseRows(kernel, rows, used));
    const root = (this.root = buildProfile(rows, used, steps, sample));
    const classified = lineages?.some(({ length }) => length > 0);
    this.taxa = classified
      ? new TaxonProfiles({ rows, used, steps, root }, taxonomyOf(reference), tuning)
      : undefined;
    this.belief = new Belief(kernel, used.count, denseRows.stride);
    this.windows = new WindowList(root.occupancy);
    this.relatives = new Relatives(kernel, denseRows, tuning);
    this.anchorer = new Anchorer(kernel, denseRows.stride, tuning);
    this.graphs = new GraphBuilder(kernel, steps, tuning.rareColumn);
    this.model = new WindowModel(kernel, used.real, tuning);
    this.pairing = structure && new Pairing(kernel, structure, used, denseRows, sample, tuning);
    this.rescorer = new Rescorer(kernel, this.pairing, tuning);
    this.helices = this.pairing && new HelixSolver(this.pairing);
    this.decoder = new Decoder(
      kernel,
      Float32Array.from(used.real, (column) => (depths[column] / rows.count) ** tuning.depthPower),
    );
    this.idle = kernel.mark();
  }

  place({ masks, neighbours, lineage, fixed }: Query): Placement {
    const { kernel, belief, relatives, taxa, tuning } = this;
    kernel.release(this.idle);
    belief.begin(masks);
    relatives.begin(neighbours);
    this.pairing?.begin();
    if (fixed) belief.fix(fixed, this.used);
    else if (masks.length >= tuning.anchorFrom)
      this.anchorer.settle(belief, relatives.candidates, relatives.count);
    belief.adoptSettled();

    const taxon = taxa?.taxonOf(lineage, relatives.nearest(tuning.taxonVoters));
    const profile = taxa && taxon ? taxa.profileOf(taxon) : this.root;
    this.survey(profile);
    belief.settleSure(tuning.settleAbove, tuning.settlePad);
    relatives.measure(belief);
    this.refine(profile);
    markFlanks(belief, profile, tuning);

    const columns = new Int32Array(masks.length);
    const nearest = relatives.nearest(RELATIVES_REPORTED);
    const confidence = this.calibrator.calibrate(
      belief,
      kernel.bytes.subarray(this.denseRows.addressOf(nearest[0])),
    );
    let sum = 0;
    for (let base = 0; base < masks.length; base++) {
      columns[base] = belief.likeliest[base] === OPEN ? UNPLACED : this.used.real[belief.likeliest[base]];
      sum += confidence[base];
    }
    return {
      columns,
      confidence,
      score: sum / masks.length,
      relatives: nearest,
      details: [taxon?.parent ? taxon.name : ''],
    };
  }

  describeCopy(_row: number, length: number): CopyDescription {
    return { confidence: new Float32Array(length).fill(1) };
  }

  /** A first posterior in every window, to learn which bases are in doubt and which relatives suit them. */
  private survey(profile: Profile): void {
    const { kernel, belief } = this;
    const mark = kernel.mark();
    for (const window of this.windows.find(belief)) {
      this.solveWindow(window, profile);
      kernel.release(mark);
    }
  }

  /** A second posterior with local weights, rescored by likeness and with helices solved exactly; then the columns. */
  private refine(profile: Profile): void {
    const { kernel, belief, rescorer, tuning } = this;
    const windows = this.windows.find(belief);
    rescorer.lattice.clear();
    for (const window of windows) {
      this.solveWindow(window, profile);
      if (!rescorer.suits(window)) continue;
      const mark = kernel.mark();
      rescorer.add(
        window,
        belief,
        tuning.likenessPower > 0 ? measureLikeness(kernel, window, belief, this.relatives, tuning) : 0,
        profile,
      );
      kernel.release(mark);
    }
    this.helices?.solve(rescorer.lattice, kernel.floats);
    for (const window of windows) this.decoder.decode(window, belief);
  }

  private solveWindow(window: Window, profile: Profile): void {
    const { kernel, belief, relatives, pairing } = this;
    relatives.pick(belief, window);
    this.graphs.build(window, relatives.family, profile);
    this.model.fit(window, belief, relatives.context, profile);
    pairing?.inform(window, belief);
    takePosterior(kernel, window, belief, this.tuning);
    absorbPosterior(kernel, window, belief);
    pairing?.learn(window, belief);
  }
}
