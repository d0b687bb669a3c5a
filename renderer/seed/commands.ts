import { sameData } from '../../core/curate/edit.ts';
import { asCurated } from '../../core/curate/pairs.ts';
import { consensusStructure } from '../../core/model/alignment.ts';
import { covariationTable } from '../../core/report/covariation-table.ts';
import type { Command } from '../commands/command.ts';
import { showPanel, shownPanel } from '../panels/side-bar.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { saveTable } from '../tools/save-table.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { covariation } from './covariation.svelte.ts';
import FilterDialog from './FilterDialog.svelte';
import { applyFilter } from './filtering.svelte.ts';
import HeaderDialog from './HeaderDialog.svelte';
import { addMissingPair, missingPairHere, pairColumns, stepToMissingPair } from './missing-pairs.ts';
import TestDialog from './TestDialog.svelte';
import { askToCut, askToTrim, targetColumns } from './trimming.ts';

const testing = { menu: 'Structure', section: 'covariation' } as const;
const trimming = { menu: 'Edit', section: 'trim' } as const;

async function editHeader(): Promise<void> {
  const { alignment } = workspace;
  const edited = await showDialog(HeaderDialog, {});
  if (!edited) return;
  if (sameData(consensusStructure(alignment), consensusStructure(edited)))
    workspace.change('Edit the header', edited);
  else workspace.change('Edit the structure line', asCurated(alignment, edited));
}

export const commands: readonly Command[] = [
  {
    ...testing,
    id: 'seed.test',
    title: 'Test covariation',
    run(): Promise<void> {
      if (shownPanel.value !== 'helices') showPanel('seed');
      return covariation.run();
    },
  },
  {
    ...testing,
    id: 'seed.test-pair',
    title: 'Test two columns…',
    async run(): Promise<void> {
      const pair = await showDialog(TestDialog, {});
      if (pair) pairColumns(pair);
    },
  },
  {
    ...testing,
    id: 'seed.next-pair',
    title: 'Next missing pair',
    keys: ['j'],
    inGrid: true,
    run: stepToMissingPair,
  },
  {
    ...testing,
    id: 'seed.add-pair',
    title: 'Add the missing pair',
    keys: ['Shift+j'],
    inGrid: true,
    enabled: () => missingPairHere() !== undefined,
    run: addMissingPair,
  },
  {
    id: 'seed.export',
    title: 'Export the E-values of pairs…',
    menu: 'File',
    section: 'export',
    enabled: () => covariation.result !== undefined && !covariation.isStale,
    async run(): Promise<void> {
      const { result } = covariation;
      if (result)
        await saveTable(
          'covariation',
          covariationTable(workspace.alignment, result.test, result.significant),
        );
    },
  },
  {
    id: 'seed.filter',
    title: 'Filter rows…',
    menu: 'Rows',
    section: 'filter',
    async run(): Promise<void> {
      const filtered = await showDialog(FilterDialog, {});
      if (filtered) applyFilter(filtered);
    },
  },
  { ...trimming, id: 'seed.trim', title: 'Trim the ends…', run: askToTrim },
  {
    ...trimming,
    id: 'seed.trim-left',
    title: 'Trim to the left…',
    run: () => askToCut({ from: targetColumns().from, to: workspace.alignment.width }, 'keep'),
  },
  {
    ...trimming,
    id: 'seed.trim-right',
    title: 'Trim to the right…',
    run: () => askToCut({ from: 0, to: targetColumns().to }, 'keep'),
  },
  {
    ...trimming,
    id: 'seed.delete-columns',
    title: 'Delete columns…',
    run: () => askToCut(targetColumns(), 'delete'),
  },
  { ...trimming, id: 'seed.header', title: 'Edit the header and structure line…', run: editHeader },
];
