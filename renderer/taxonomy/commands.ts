import type { Command } from '../commands/command.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { classifyRows, deriveGroups, loadTaxonomy } from './actions.ts';
import ClassifyDialog from './ClassifyDialog.svelte';
import { taxa } from './taxa.svelte.ts';

const hasRows = (): boolean => workspace.alignment.rows.length > 0;
const hasTree = (): boolean => taxa.hasTree;

const declared: readonly Omit<Command, 'section'>[] = [
  {
    id: 'taxonomy.load',
    title: 'Load a taxonomy…',
    menu: 'Align',
    enabled: hasRows,
    run: () => loadTaxonomy('open'),
  },
  {
    id: 'taxonomy.loadNcbi',
    title: "Load NCBI's taxonomy from a folder…",
    menu: 'Align',
    enabled: hasRows,
    run: () => loadTaxonomy('folder'),
  },
  {
    id: 'taxonomy.classify',
    title: 'Classify rows…',
    menu: 'Align',
    enabled: () => taxa.hasLineages,
    async run(): Promise<void> {
      const request = await showDialog(ClassifyDialog, {});
      if (request) await classifyRows(request.rows, request.settings);
    },
  },
  {
    id: 'taxonomy.derive',
    title: 'Derive groups from the sequences',
    menu: 'Align',
    enabled: hasRows,
    checked: () => taxa.derived !== undefined,
    run: () => (taxa.derived ? taxa.useDerived(undefined) : deriveGroups()),
  },
  {
    id: 'taxonomy.group',
    title: 'Group by taxon',
    menu: 'Rows',
    keys: ['Alt+KeyG'],
    enabled: hasTree,
    checked: () => taxa.grouped,
    run: () => taxa.group(!taxa.grouped),
  },
  {
    id: 'taxonomy.only',
    title: 'Show only the chosen taxon',
    menu: 'Rows',
    enabled: () => hasTree() && taxa.chosen.depth > 0,
    checked: () => taxa.showsOnlyChosen,
    run: () => taxa.showOnlyChosen(!taxa.showsOnlyChosen),
  },
  {
    id: 'taxonomy.profile',
    title: "Show the taxon's profile",
    menu: 'View',
    enabled: hasRows,
    checked: () => taxa.showsProfile,
    run: () => void (taxa.showsProfile = !taxa.showsProfile),
  },
  {
    id: 'taxonomy.reveal',
    title: "Go to this row's taxon",
    menu: 'Go',
    keys: ['Alt+KeyT'],
    enabled: hasTree,
    run(): void {
      taxa.reveal(taxa.tree.taxonOfRow[workspace.cursor.row]);
      showPanel('taxonomy');
    },
  },
];

export const commands: readonly Command[] = declared.map((command) => ({ ...command, section: 'taxonomy' }));
