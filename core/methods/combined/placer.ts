import { CombinedKernel } from '../../kernels/combined.ts';
import { type GivenSettings, resolveSettings } from '../../model/settings.ts';
import type { Profile } from '../../reference/profiles.ts';
import type { Reference } from '../../reference/reference.ts';
import type { Sites } from '../../reference/sites.ts';
import { type CopyDescription, type Placement, type Placer, type Query, UNPLACED } from '../method.ts';
import type { Observer } from './alternatives/observer.ts';
import { Anchorer } from './anchors.ts';
import { Background } from './background.ts';
import { Calibrator } from './calibration.ts';
import { Decoder } from './decode.ts';
import { DenseRows } from './dense-rows.ts';
import { markFlanks } from './flanks.ts';
import { absorbPosterior, takePosterior } from './forward-backward.ts';
import { WindowGraphBuilder } from './graph.ts';
import { HelixSolver } from './helices.ts';
import { type Scorer, scorerOf } from './learnt/scores.ts';
import { LearntStage } from './learnt/stage.ts';
import { Survey } from './learnt/survey.ts';
import { WEIGHTS } from './learnt/weights.ts';
import { COMBINED_PARAMETERS } from './method.ts';
import { WindowModel } from './model.ts';
import { PairMessages } from './pairing.ts';
import { NO_SITE, Posterior } from './posterior.ts';
import { Relatives } from './relatives.ts';
import { Rescorer } from './rescore.ts';
import { measureSimilarity } from './similarity.ts';
import type { Slices } from './slices.ts';
import { thinCells } from './thin.ts';
import { BEFORE_LEARNT, TUNING, type Tuning, WITHOUT_LOCAL_WEIGHTS, WITH_ROOM_ANYWHERE } from './tuning.ts';
import { type Window, WindowList } from './window.ts';

const RELATIVES_REPORTED = 5;

/** Rows from which a reference says all that the networks could add, so that their time is saved. */
const DEEP_ROWS = 200;
/** The same for an RNA of this many bases, such as 16S or 23S, which are aligned in bulk. */
const DEEP_IF_LONG = { rows: 40, bases: 1000 };
/** Up to this many rows, a reference without any empty column is taken never to have been given room for insertions. */
const FEW_ROWS = 5;

/** What the fitting program, review and tests may replace or add. */
export interface CombinedParts {
  readonly tuning?: Partial<Tuning>;
  readonly kernel?: CombinedKernel;
  readonly scorer?: Scorer;
  readonly observer?: Observer;
}

export function createCombinedPlacer(
  reference: Reference,
  given: GivenSettings,
  parts: CombinedParts = {},
): Placer {
  const { ignoreStructure, ignoreTaxonomy, flatWeights } = resolveSettings(COMBINED_PARAMETERS, given);
  const { rows, sites, frame, medianLength } = reference;
  const isDeep = rows.count >= (medianLength >= DEEP_IF_LONG.bases ? DEEP_IF_LONG.rows : DEEP_ROWS);
  const roomAnywhere =
    given.insertions === 'widen' ||
    given.insertions === 'remove' ||
    (rows.count <= FEW_ROWS && sites.count === frame.width);
  return new CombinedPlacer(
    {
      ...reference,
      structure: ignoreStructure ? undefined : reference.structure,
      lineages: ignoreTaxonomy ? undefined : reference.lineages,
    },
    {
      ...TUNING,
      ...(!isDeep && BEFORE_LEARNT),
      ...parts.tuning,
      ...(flatWeights && WITHOUT_LOCAL_WEIGHTS),
      ...(roomAnywhere && WITH_ROOM_ANYWHERE),
    },
    parts.kernel ?? new CombinedKernel(),
    isDeep ? undefined : (parts.scorer ?? scorerOf(WEIGHTS)),
    parts.observer,
  );
}

/** The stages of docs/methods.md, in order. */
class CombinedPlacer implements Placer {
  private readonly kernel: CombinedKernel;
  private readonly tuning: Tuning;
  private readonly sites: Sites;
  private readonly background: Background;
  private readonly posterior: Posterior;
  private readonly windows: WindowList;
  private readonly relatives: Relatives;
  private readonly anchorer: Anchorer;
  private readonly graphs: WindowGraphBuilder;
  private readonly model: WindowModel;
  private readonly pairing: PairMessages | undefined;
  private readonly rescorer: Rescorer;
  private readonly helices: HelixSolver;
  private readonly learnt: LearntStage | undefined;
  private readonly observer: Observer | undefined;
  private readonly decoder: Decoder;
  private readonly calibrator = new Calibrator();
  /** The top of the kernel's memory between queries. */
  private readonly idle: number;

  constructor(
    reference: Reference,
    tuning: Tuning,
    kernel: CombinedKernel,
    scorer?: Scorer,
    observer?: Observer,
  ) {
    const { rows, depths, structure, sites } = reference;
    this.kernel = kernel;
    this.tuning = tuning;
    this.sites = sites;
    this.observer = observer;
    this.background = new Background(reference, tuning);
    const denseRows = new DenseRows(kernel, rows, sites);
    const { sample, steps, root } = this.background;
    this.posterior = new Posterior(kernel, sites.count, denseRows.stride);
    this.windows = new WindowList(root.occupancy);
    this.relatives = new Relatives(kernel, denseRows, tuning);
    this.anchorer = new Anchorer(kernel, denseRows.stride, tuning);
    this.graphs = new WindowGraphBuilder(kernel, steps, tuning.rareSite);
    this.model = new WindowModel(kernel, sites.columnOf, tuning);
    this.pairing = structure && new PairMessages(kernel, structure, sites, denseRows, sample, tuning);
    this.rescorer = new Rescorer(kernel, this.pairing, tuning);
    this.helices = new HelixSolver(this.pairing);
    const rowShares = Float32Array.from(sites.columnOf, (column) => depths[column] / rows.count);
    this.learnt =
      scorer &&
      new LearntStage(scorer, tuning, {
        kernel,
        survey: new Survey(reference, sample, this.pairing?.partners),
        posterior: this.posterior,
        relatives: this.relatives,
        lattice: this.rescorer.lattice,
        columnOf: sites.columnOf,
        width: reference.frame.width,
        rowShares,
        roomAnywhere: tuning.openNoColumn === 1,
      });
    this.decoder = new Decoder(
      kernel,
      Float32Array.from(sites.columnOf, (column) => (depths[column] / rows.count) ** tuning.depthPower),
    );
    this.idle = kernel.mark();
  }

  place({ masks, neighbours, lineage, fixed }: Query): Placement {
    const { kernel, posterior, relatives, tuning } = this;
    kernel.release(this.idle);
    posterior.begin(masks);
    relatives.begin(neighbours);
    this.pairing?.begin();
    if (fixed) posterior.fix(fixed, this.sites);
    else if (masks.length >= tuning.anchorFrom)
      this.anchorer.anchor(posterior, relatives.candidates, relatives.count);
    this.observer?.anchored(posterior);
    posterior.adoptAnchors();

    const { taxon, profile } = this.background.choose(lineage, relatives.nearest(tuning.taxonVoters));
    this.firstPass(profile);
    posterior.anchorSure(tuning.anchorAbove, tuning.anchorPad);
    this.observer?.anchored(posterior);
    relatives.measure(posterior);
    this.secondPass(profile);
    markFlanks(posterior, profile, tuning);

    const columns = new Int32Array(masks.length);
    const confidence =
      this.learnt?.confidence() ??
      this.calibrator.calibrate(posterior, kernel.bytes.subarray(relatives.nearestRow));
    let sum = 0;
    for (let base = 0; base < masks.length; base++) {
      columns[base] =
        posterior.likeliest[base] === NO_SITE ? UNPLACED : this.sites.columnOf[posterior.likeliest[base]];
      sum += confidence[base];
    }
    return {
      columns,
      confidence,
      score: sum / masks.length,
      relatives: relatives.nearest(RELATIVES_REPORTED),
      details: [taxon?.parent ? taxon.name : ''],
    };
  }

  describeCopy(_row: number, length: number): CopyDescription {
    return { confidence: new Float32Array(length).fill(1) };
  }

  /** A first posterior in every window, to learn which bases are in doubt and which relatives suit them. */
  private firstPass(profile: Profile): void {
    const { kernel, posterior } = this;
    const mark = kernel.mark();
    for (const window of this.windows.find(posterior)) {
      this.solveWindow(window, profile);
      kernel.release(mark);
    }
  }

  /** A second posterior with local weights, rescored and corrected, with helices solved exactly; then the decoding. */
  private secondPass(profile: Profile): void {
    const { kernel, posterior, rescorer, learnt, observer, tuning } = this;
    const windows = this.windows.find(posterior);
    rescorer.lattice.clear();
    learnt?.begin();
    for (const window of windows) {
      this.solveWindow(window, profile);
      const mostLinks = (learnt ?? observer) && thinCells(kernel, window, tuning);
      observer?.opened(window);
      if (!rescorer.suits(window)) continue;
      const similarity =
        tuning.similarityPower > 0
          ? measureSimilarity(kernel, window, posterior, this.relatives, tuning)
          : undefined;
      if (rescorer.add(window, posterior, similarity, profile, mostLinks)) learnt?.add(window, similarity);
    }
    const correct = learnt && ((slices: Slices): void => learnt.correct(slices));
    this.helices.solve(
      rescorer.lattice,
      kernel.floats,
      observer?.linked(rescorer.lattice, correct) ?? correct,
    );
    for (const window of windows) this.decoder.decode(window, posterior);
  }

  private solveWindow(window: Window, profile: Profile): void {
    const { kernel, posterior, relatives, pairing } = this;
    relatives.pick(posterior, window);
    this.graphs.build(window, relatives.chosen, profile);
    this.model.fit(window, posterior, relatives.costs, profile);
    pairing?.inform(window, posterior);
    takePosterior(kernel, window, posterior, this.tuning);
    absorbPosterior(kernel, window, posterior);
    pairing?.learn(window, posterior);
  }
}
