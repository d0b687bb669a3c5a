import { untrack } from 'svelte';
import { type Drawing, consensusRow, drawOn, drawRow, sharedLayout } from '../../core/diagram/drawing.ts';
import { LAYOUT_KEY, type Layout, describeLayout } from '../../core/diagram/layout/layout.ts';
import { placesOf, withPlaces } from '../../core/diagram/layout/saved-drawing.ts';
import { DRAWING_KEY } from '../../core/model/column-tags.ts';
import { withTag } from '../../core/model/document-tags.ts';
import { InputError } from '../../core/model/input-error.ts';
import { type Row, tagValue } from '../../core/model/row.ts';
import { ownPairs } from '../../core/structure/row-pairs.ts';
import { structureOf } from '../../core/structure/structures.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';

/** Milliseconds between redrawings while a key repeats. */
const PACE = 60;

/** What the diagram shows: the cursor's row or the consensus, on the document's layout. */
class Diagram {
  showsConsensus = $state(false);
  /** Leaves out a row's own and predicted pairs. */
  showsConsensusPairs = $state(false);
  /** The layout under the pointer while a branch is dragged. */
  dragged: Layout | undefined = $state.raw();

  /** The last layouts that nobody arranged, which the next ones stay close to. */
  private earlier: { shared?: Layout; own?: Layout } = {};
  private readonly saved = $derived(tagValue(workspace.shown.tags, LAYOUT_KEY));
  private readonly drawn = $derived(tagValue(workspace.shown.tags, DRAWING_KEY));
  private readonly rowIndex = $derived(workspace.cursor.row);
  private readonly rowCount = $derived(workspace.shown.rows.length);

  /** Moving bases does not lay the alignment out again, or the picture would shift under the curator's hands. */
  private readonly shared: Layout | InputError | undefined = $derived.by(() => {
    void [workspace.opened, analysis.consensus, this.saved, this.drawn, this.rowCount];
    return untrack(() =>
      orRefusal(() => {
        const layout = sharedLayout(workspace.shown, analysis.statistics, this.earlier.shared);
        if (!layout?.isChosen) this.earlier.shared = layout;
        return layout;
      }),
    );
  });

  readonly isConsensus: boolean = $derived(
    (this.showsConsensus || this.rowCount === 0) && analysis.consensus !== undefined,
  );
  private readonly row: Row | undefined = $derived(
    this.isConsensus
      ? consensusRow(workspace.shown, analysis.statistics)
      : workspace.shown.rows.at(this.rowIndex),
  );

  private readonly latest: Drawing | InputError | undefined = $derived.by(() => {
    const { row, shared } = this;
    if (shared instanceof InputError) return shared;
    if (!row || (!shared && !ownPairs(row))) return undefined;
    return orRefusal(() => {
      const model = structureOf(row, analysis.modeller.fit(row), { consensusOnly: this.showsConsensusPairs });
      const drawing = drawRow(row, model, shared, this.earlier.own);
      if (!drawing.isShared && !drawing.layout.isChosen) this.earlier.own = drawing.layout;
      return drawing;
    });
  });

  /** `latest` as it was when last asked for; undefined before that. */
  private published: { readonly result: Drawing | InputError | undefined } | undefined = $state.raw();
  private publishedAt = 0;
  private isDue = false;
  private readonly settled = $derived(this.published?.result);
  readonly isReady: boolean = $derived(this.published !== undefined);

  readonly refusal: InputError | undefined = $derived(
    this.settled instanceof InputError ? this.settled : undefined,
  );

  /** Undefined if there is no structure to draw. */
  readonly drawing: Drawing | undefined = $derived.by(() => {
    const { settled, dragged } = this;
    if (settled instanceof InputError || !settled) return undefined;
    return dragged ? drawOn(dragged, settled.isShared, settled.row, settled) : settled;
  });

  /** A consensus too unlike every row to share their layout has no tags of its own to keep one in. */
  readonly canArrange: boolean = $derived(
    this.drawing !== undefined && (this.drawing.isShared || !this.isConsensus),
  );

  constructor() {
    workspace.onOpen(() => {
      [this.earlier, this.showsConsensus] = [{}, false];
      this.dragged = this.published = undefined;
    });
  }

  /** For an effect: redraws just after the frame in which the document changes, so that the grid answers a key first. */
  follow(): void {
    void [workspace.opened, workspace.shown, this.rowIndex, this.showsConsensus, this.showsConsensusPairs];
    if (this.isDue) return;
    this.isDue = true;
    const publish = (): void => {
      this.isDue = false;
      this.publish();
    };
    requestAnimationFrame(() => setTimeout(publish, this.publishedAt + PACE - performance.now()));
  }

  private publish(): void {
    this.published = { result: this.latest };
    this.publishedAt = performance.now();
  }

  /** Makes a layout the document's, as a step that can be undone; or, for none, goes back to the automatic one. */
  keep(label: string, layout: Layout | undefined): void {
    const { alignment, cursor } = workspace;
    const value = layout && describeLayout(layout);
    const isShared = this.drawing?.isShared;
    this.dragged = undefined;
    if (isShared && !layout?.pose)
      workspace.change(label, withPlaces(alignment, layout ? placesOf(layout) : []));
    else if (isShared)
      workspace.change(label, { ...alignment, tags: withTag(alignment.tags, LAYOUT_KEY, value) });
    else if (this.canArrange) {
      const row = alignment.rows[cursor.row];
      const rows = alignment.rows.with(cursor.row, { ...row, tags: withTag(row.tags, LAYOUT_KEY, value) });
      workspace.change(label, { ...alignment, rows });
    }
    this.publish();
  }
}

function orRefusal<Result>(action: () => Result): Result | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export const diagram = new Diagram();
