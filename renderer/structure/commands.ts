import { consensusChanges, withSignificantPairs } from '../../core/curate/proposal.ts';
import { safeStem } from '../../core/formats/file-names.ts';
import { type Alignment, consensusStructure } from '../../core/model/alignment.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import { noPairs } from '../../core/model/structure.ts';
import { counted } from '../../core/model/wording.ts';
import { columnPairTable } from '../../core/report/column-pairs.ts';
import { STRUCTURE_FORMATS, type StructureFormatName } from '../../core/report/structure-files.ts';
import { consensusFrom, withConsensus } from '../../core/structure/adopt.ts';
import { helicesOf } from '../../core/structure/helices.ts';
import { ownPairs } from '../../core/structure/row-pairs.ts';
import type { Command } from '../commands/command.ts';
import { openDocument } from '../document/document.svelte.ts';
import { STRUCTURE_EXTENSIONS } from '../document/formats.ts';
import { chooseFile, saveToFile } from '../files/choose.ts';
import { covariation } from '../seed/covariation.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { chooseAndBorrow, chooseLayout } from './borrowing.ts';
import { structureCalls } from './calls.ts';
import ExportDialog, { type Scope } from './ExportDialog.svelte';
import { nameCursorHelix, nameFromTable, nameSelectedRegion } from './naming.ts';
import ProposalDialog from './ProposalDialog.svelte';

const FORMATS = Object.entries(STRUCTURE_FORMATS).map(([name, { title }]) => ({
  value: name as StructureFormatName,
  label: title,
}));

/** The likeliest first. Rows with no bases, or with nothing to give them pairs, are left out. */
function exportScopes(): Scope[] {
  const {
    alignment: { rows },
    cursor,
    selection,
  } = workspace;
  const hasStructure = (index: number): boolean =>
    rows[index].bases.length > 0 && (analysis.consensus ?? ownPairs(rows[index])) !== undefined;
  const [selected, all] = [selection?.rows.filter(hasStructure) ?? [], [...rows.keys()].filter(hasStructure)];
  return [
    ...(selected.length > 1
      ? [{ label: `The ${counted(selected.length, 'selected row')}`, rows: selected }]
      : []),
    ...(hasStructure(cursor.row)
      ? [{ label: `This row: ${rows[cursor.row].name}`, rows: [cursor.row] }]
      : []),
    ...(all.length > 0 ? [{ label: `All rows (${all.length})`, rows: all }] : []),
  ];
}

async function exportStructures(): Promise<void> {
  const [{ alignment }, scopes] = [workspace, exportScopes()];
  if (scopes.length === 0)
    throw new InputError('no row has a structure', 'take one from a file, or have one proposed');
  const choice = await showDialog(ExportDialog, { scopes, formats: FORMATS });
  if (!choice) return;
  const { extension } = STRUCTURE_FORMATS[choice.format];
  const stem = choice.rows.length === 1 ? safeStem(alignment.rows[choice.rows[0]].name) : openDocument.stem;
  const target = await chooseFile(
    choice.oneFile
      ? { mode: 'save', title: 'Export structures', name: `${stem}.${extension}`, extensions: [extension] }
      : { mode: 'folder', title: 'Export structures into a folder' },
  );
  if (!target) return;
  const renamed = await withProgress('Exporting structures', (watch) =>
    structureCalls(watch).exportStructures(alignment, { ...choice, target }),
  );
  const note = renamed > 0 ? `; ${counted(renamed, 'file name')} changed to be safe and distinct` : '';
  notify(`Exported ${counted(choice.rows.length, 'structure')} to ${target.name}${note}`);
}

function setConsensus(label: string, changed: Alignment, source: string): void {
  const { list } = helicesOf(consensusStructure(changed) ?? noPairs(0));
  const count = list.reduce((sum, { five }) => sum + five.length, 0);
  if (workspace.change(label, changed)) {
    notify(
      `The consensus now has ${counted(count, 'pair')} in ${counted(list.length, 'helix', 'helices')}, from ${source}`,
    );
  }
}

async function takeFromFile(): Promise<void> {
  const file = await chooseFile({
    mode: 'open',
    title: "Open one row's structure",
    extensions: STRUCTURE_EXTENSIONS,
  });
  if (!file) return;
  const structures = await withProgress('Reading the structure', (watch) => structureCalls(watch).read(file));
  const { pairs, row } = locating({ file: file.name }, () => consensusFrom(structures, workspace.alignment));
  setConsensus('Take the structure from a file', withConsensus(workspace.alignment, pairs), row.name);
}

async function propose(): Promise<void> {
  const { alignment } = workspace;
  const pairs = await withProgress('Looking for covariation', async (watch) => {
    const proposed = await structureCalls(watch).propose(alignment);
    return withSignificantPairs(proposed, await covariation.significantNow(watch.signal));
  });
  if (workspace.alignment !== alignment) throw new InputError('the document changed meanwhile', 'ask again');
  const changes = consensusChanges(alignment, pairs);
  if (changes.length === 0) return notify('The proposal is the consensus that the document has.');
  const changed = await showDialog(ProposalDialog, { changes });
  if (changed) setConsensus('Propose a structure', changed, 'covariation');
}

function exportColumnPairs(): Promise<void> {
  const request = {
    title: 'Export pair counts',
    name: `${openDocument.stem}-pairs.tsv`,
    extensions: ['tsv'],
  };
  return saveToFile(request, () => [...columnPairTable(workspace.shown, analysis.statistics)].join(''));
}

const hasRows = (): boolean => workspace.alignment.rows.length > 0;

export const commands: readonly Command[] = [
  {
    id: 'structure.export',
    title: 'Export structures…',
    menu: 'File',
    section: 'export',
    enabled: hasRows,
    run: exportStructures,
  },
  {
    id: 'structure.export-pairs',
    title: 'Export pair counts and covariation…',
    menu: 'File',
    section: 'export',
    enabled: () => analysis.consensus !== undefined,
    run: exportColumnPairs,
  },
  {
    id: 'structure.borrow',
    title: 'Borrow structure, names and layout…',
    menu: 'Structure',
    section: 'consensus',
    enabled: hasRows,
    run: chooseAndBorrow,
  },
  {
    id: 'structure.layout',
    title: 'Take the layout from a drawing…',
    menu: 'Structure',
    section: 'diagram',
    enabled: () => hasRows() && analysis.consensus !== undefined,
    run: chooseLayout,
  },
  {
    id: 'structure.take',
    title: 'Take the consensus from a file…',
    menu: 'Structure',
    section: 'consensus',
    enabled: hasRows,
    run: takeFromFile,
  },
  {
    id: 'structure.propose',
    title: 'Propose the consensus from covariation…',
    menu: 'Structure',
    section: 'consensus',
    enabled: hasRows,
    run: propose,
  },
  {
    id: 'structure.name-helix',
    title: 'Name the helix…',
    menu: 'Structure',
    section: 'consensus',
    enabled: () => analysis.consensus !== undefined,
    run: nameCursorHelix,
  },
  {
    id: 'structure.name-region',
    title: 'Name the selected region…',
    menu: 'Structure',
    section: 'consensus',
    enabled: hasRows,
    run: nameSelectedRegion,
  },
  {
    id: 'structure.name-table',
    title: 'Take names from a table…',
    menu: 'Structure',
    section: 'consensus',
    enabled: hasRows,
    run: nameFromTable,
  },
];
