import { withBorrowed } from '../../core/curate/borrow.ts';
import { DRAWING_FORMATS } from '../../core/formats/drawing-formats.ts';
import { type Alignment, type Frame, consensusStructure } from '../../core/model/alignment.ts';
import { HELIX_KEY, namedSpans } from '../../core/model/column-tags.ts';
import { InputError } from '../../core/model/input-error.ts';
import { evenSample } from '../../core/reference/sample.ts';
import type { ChosenFile } from '../../engine/service/protocol.ts';
import { aligning } from '../align/engine-align.ts';
import { READABLE_EXTENSIONS } from '../document/formats.ts';
import { chooseFile } from '../files/choose.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { askChoice } from '../ui/ask.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import Picker from '../ui/Picker.svelte';
import { withProgress } from '../ui/tasks.svelte.ts';
import { structureCalls } from './calls.ts';

/** Rows that are sent to be aligned: for borrowing, and to tell whether a document is of 16S. */
const ROWS_SENT = { borrowing: 1000, telling: 3 };
/** The bases of a 16S row, from an amplicon up to a gene with its flanks. */
const SMALL_SUBUNIT_BASES = { least: 200, most: 2500 };

function sampleOf(alignment: Alignment, count: number): Alignment {
  return { ...alignment, rows: evenSample(alignment.rows, count) };
}

function take(label: string, asked: Alignment, loan: Frame, keepsConsensus = false): boolean {
  if (workspace.alignment !== asked) throw new InputError('the document changed meanwhile', 'ask again');
  return workspace.change(label, withBorrowed(asked, loan, keepsConsensus));
}

async function borrow(lender: string | ChosenFile, title: string): Promise<void> {
  const { alignment } = workspace;
  const choice =
    consensusStructure(alignment) &&
    (await askChoice({
      title: `Borrow from ${title}`,
      message:
        'This document has a consensus structure. It can keep it, and take only the names and the layout.',
      choices: ['Replace the consensus', 'Keep the consensus'],
    }));
  if (consensusStructure(alignment) && !choice) return;
  const loan = await withProgress(`Aligning with ${title}`, (watch) =>
    structureCalls(watch).borrow(sampleOf(alignment, ROWS_SENT.borrowing), lender),
  );
  if (take(`Borrow from ${title}`, alignment, loan, choice === 'Keep the consensus'))
    notify(`Borrowed from ${title}`);
}

export async function chooseAndBorrow(): Promise<void> {
  const bundled = await aligning().bundled();
  const items = [
    ...bundled.map(({ title }) => ({ title, detail: 'bundled' })),
    { title: 'An alignment or a structure file…' },
  ];
  const index = await showDialog(Picker, {
    label: 'Reference',
    placeholder: 'Borrow the structure, names and layout of',
    items,
  });
  if (index === undefined) return;
  if (index < bundled.length) return borrow(bundled[index].name, bundled[index].title);
  const file = await chooseFile({ mode: 'open', title: 'Borrow from', extensions: READABLE_EXTENSIONS });
  if (file) await borrow(file, file.name);
}

export async function chooseLayout(): Promise<void> {
  const extensions = DRAWING_FORMATS.flatMap((format) => format.extensions);
  const file = await chooseFile({ mode: 'open', title: 'Open a drawing', extensions });
  if (!file) return;
  const { alignment } = workspace;
  const loan = await withProgress(`Aligning with ${file.name}`, (watch) =>
    structureCalls(watch).borrowLayout(sampleOf(alignment, ROWS_SENT.borrowing), file),
  );
  if (take('Take the layout from a drawing', alignment, loan)) notify(`Rows are now drawn on ${file.name}`);
}

/** For a document that has just opened: says so if it is of 16S and has no names. */
export async function offerToBorrow(): Promise<void> {
  const { alignment, opened } = workspace;
  const sample = sampleOf(alignment, ROWS_SENT.telling);
  const mayBe = sample.rows.some(
    ({ bases: { length } }) => length >= SMALL_SUBUNIT_BASES.least && length <= SMALL_SUBUNIT_BASES.most,
  );
  if (!mayBe || namedSpans(alignment, HELIX_KEY).length > 0) return;
  // Nobody asked for this, so a failure is not worth a word.
  const isSmallSubunit = await structureCalls()
    .isSmallSubunit(sample)
    .catch(() => false);
  if (!isSmallSubunit || workspace.opened !== opened) return;
  const lacking = consensusStructure(alignment) ? 'helix names' : 'a structure';
  notify(`This looks like small-subunit rRNA without ${lacking}.`, {
    action: { title: 'Borrow from bacterial 16S', run: () => borrow('16s', 'Bacterial 16S rRNA') },
  });
}
