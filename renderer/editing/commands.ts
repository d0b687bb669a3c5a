import type { Command, Menu } from '../commands/command.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { insertColumnsHere, removeColumns } from './columns.ts';
import { releaseMarks, toggleBaseLock, toggleColumnLock } from './locks.ts';
import { mode } from './mode.svelte.ts';
import { deleteGaps, fetchBase, insertGaps, slide, throwBase } from './moves.ts';
import { breakPairs, makePair } from './pairing.ts';
import {
  addToReference,
  addToReferenceAndRealign,
  askToRealign,
  realignTarget,
  takeFromReference,
  targetHas,
} from './realign.ts';
import {
  askForNewRow,
  askToRename,
  copyFasta,
  keepShownOrder,
  moveTargetRows,
  pasteFromClipboard,
  removeTargetRows,
} from './rows.ts';
import { target } from './target.ts';
import { eraseBases } from './typing.ts';

/** An editing command's keys work only in the grid. */
function section(menu: Menu, name: string, members: Omit<Command, 'menu' | 'section'>[]): Command[] {
  return members.map((member) => ({ menu, section: name, inGrid: true, ...member }));
}

export const commands: readonly Command[] = [
  ...section('Edit', 'history', [
    {
      id: 'undo',
      title: 'Undo',
      keys: ['$mod+z'],
      inGrid: false,
      enabled: () => workspace.history.done > 0,
      run: (count) => workspace.undo(count),
    },
    {
      id: 'redo',
      title: 'Redo',
      keys: ['$mod+Shift+z', '$mod+y'],
      inGrid: false,
      enabled: () => workspace.history.done < workspace.history.steps.length,
      run: (count) => workspace.redo(count),
    },
  ]),
  ...section('Edit', 'clipboard', [
    { id: 'copy', title: 'Copy as FASTA', keys: ['$mod+c'], run: () => copyFasta('with gaps') },
    { id: 'copy-bases', title: 'Copy without gaps', run: () => copyFasta('without gaps') },
    { id: 'paste', title: 'Paste sequences', keys: ['$mod+v'], run: pasteFromClipboard },
  ]),
  ...section('Edit', 'gaps', [
    { id: 'insert-gap', title: 'Insert a gap', keys: ['Space'], run: (count) => insertGaps(count, 'run') },
    {
      id: 'delete-gap-before',
      title: 'Delete the gap before',
      keys: ['Backspace'],
      run: (count) => (mode.editsBases ? eraseBases(count, -1) : deleteGaps(count, 'run', -1)),
    },
    {
      id: 'delete-gap',
      title: 'Delete the gap here',
      keys: ['Delete'],
      run: (count) => (mode.editsBases ? eraseBases(count, 1) : deleteGaps(count, 'run', 1)),
    },
    {
      id: 'insert-gap-row',
      title: 'Insert a gap, shifting the rest of the row',
      keys: ['Control+Space'],
      keysOnly: true,
      run: (count) => insertGaps(count, 'row'),
    },
    {
      id: 'delete-gap-row',
      title: 'Delete the gap before, shifting the rest of the row',
      keys: ['Control+Backspace'],
      keysOnly: true,
      run: (count) => deleteGaps(count, 'row', -1),
    },
    {
      id: 'slide-left',
      title: 'Slide left',
      keys: ['Alt+ArrowLeft', 'Comma'],
      run: (count) => slide(-count),
    },
    { id: 'slide-right', title: 'Slide right', keys: ['Alt+ArrowRight', 'Period'], run: slide },
    {
      id: 'throw-left',
      title: 'Throw left across the gap',
      keys: ['Alt+Shift+ArrowLeft', 'Shift+Comma'],
      run: () => throwBase(-1),
    },
    {
      id: 'throw-right',
      title: 'Throw right across the gap',
      keys: ['Alt+Shift+ArrowRight', 'Shift+Period'],
      run: () => throwBase(1),
    },
    {
      id: 'fetch-left',
      title: 'Fetch the base on the left',
      keys: ['BracketLeft'],
      keysOnly: true,
      run: () => fetchBase(-1),
    },
    {
      id: 'fetch-right',
      title: 'Fetch the base on the right',
      keys: ['BracketRight'],
      keysOnly: true,
      run: () => fetchBase(1),
    },
  ]),
  ...section('Edit', 'columns', [
    { id: 'insert-column', title: 'Insert a column', keys: ['i'], run: insertColumnsHere },
    {
      id: 'remove-columns',
      title: 'Remove the empty columns here',
      keys: ['Shift+i'],
      run: () => removeColumns(target()),
    },
    {
      id: 'remove-all-columns',
      title: 'Remove all empty columns',
      run: () => removeColumns({ from: 0, to: workspace.alignment.width }),
    },
  ]),
  ...section('Edit', 'protection', [
    { id: 'lock-bases', title: 'Lock or unlock bases', keys: ['l'], run: toggleBaseLock },
    { id: 'lock-columns', title: 'Lock or unlock columns', keys: ['Shift+l'], run: toggleColumnLock },
    { id: 'release', title: 'Release hand-placed and reviewed bases', run: releaseMarks },
    {
      id: 'protect-reference',
      title: 'Protect reference rows',
      checked: () => workspace.protectReference,
      run() {
        workspace.protectReference = !workspace.protectReference;
        workspace.veto = undefined;
      },
    },
    {
      id: 'edit-bases',
      title: 'Edit bases',
      keys: ['Insert', 'e'],
      checked: () => mode.editsBases,
      run: () => void (mode.editsBases = !mode.editsBases),
    },
    {
      id: 'leave-mode',
      title: 'Stop pairing or editing bases',
      keys: ['Escape'],
      keysOnly: true,
      enabled: () => mode.editsBases || mode.pairFrom !== undefined,
      run: () => void Object.assign(mode, { editsBases: false, pairFrom: undefined }),
    },
  ]),
  ...section('Rows', 'edit rows', [
    { id: 'add-row', title: 'Add an empty row…', run: askForNewRow },
    { id: 'rename-row', title: 'Rename row…', keys: ['F2'], run: askToRename },
    {
      id: 'move-rows-up',
      title: 'Move rows up',
      keys: ['Alt+ArrowUp'],
      run: (count) => moveTargetRows(-count),
    },
    { id: 'move-rows-down', title: 'Move rows down', keys: ['Alt+ArrowDown'], run: moveTargetRows },
    {
      id: 'keep-order',
      title: 'Keep this order in the document',
      enabled: () => view.ranks.size > 0,
      run: keepShownOrder,
    },
    { id: 'remove-rows', title: 'Remove rows', keys: ['Shift+Delete'], run: removeTargetRows },
  ]),
  ...section('Structure', 'pairs', [
    { id: 'make-pair', title: 'Pair in the consensus', keys: ['p'], run: () => makePair('consensus') },
    {
      id: 'break-pair',
      title: 'Unpair in the consensus',
      keys: ['Alt+KeyU'],
      run: () => breakPairs('consensus'),
    },
    { id: 'make-row-pair', title: 'Pair in this row', keys: ['Shift+p'], run: () => makePair('row') },
    {
      id: 'break-row-pair',
      title: 'Unpair in this row',
      keys: ['Alt+Shift+KeyU'],
      run: () => breakPairs('row'),
    },
  ]),
  ...section('Align', 'realign', [
    { id: 'realign', title: 'Realign the selection or row', keys: ['Alt+KeyA'], run: realignTarget },
    { id: 'realign-by', title: 'Realign by a method…', keys: ['Alt+Shift+KeyA'], run: askToRealign },
  ]),
  ...section('Align', 'reference', [
    {
      id: 'add-to-reference',
      title: 'Add to the reference',
      enabled: () => targetHas('query'),
      run: addToReference,
    },
    {
      id: 'add-and-realign',
      title: 'Add to the reference and realign relatives',
      enabled: () => targetHas('query'),
      run: addToReferenceAndRealign,
    },
    {
      id: 'take-from-reference',
      title: 'Take out of the reference',
      enabled: () => targetHas('reference'),
      run: takeFromReference,
    },
  ]),
];
