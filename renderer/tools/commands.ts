import { checkTable } from '../../core/evaluate/check.ts';
import type { Command } from '../commands/command.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { checking } from './checking.svelte.ts';
import { comparing } from './comparing.svelte.ts';
import EvaluateDialog from './EvaluateDialog.svelte';
import { runEvaluation } from './evaluation.ts';
import { saveRegion } from './region.ts';
import RegionDialog from './RegionDialog.svelte';
import { saveTable } from './save-table.ts';
import ScoresDialog from './ScoresDialog.svelte';

const reviewing = { menu: 'Review', section: 'tools' } as const;

export const commands: readonly Command[] = [
  {
    ...reviewing,
    id: 'tools.check',
    title: 'Check rows for faults',
    run(): Promise<void> {
      showPanel('check');
      return checking.run();
    },
  },
  {
    ...reviewing,
    id: 'tools.saveCheck',
    title: "Save each row's pair counts…",
    enabled: () => checking.result !== undefined,
    run: () => saveTable('check', checkTable(checking.result?.checks ?? [])),
  },
  {
    ...reviewing,
    id: 'tools.compare',
    title: 'Compare with another alignment…',
    run: () => comparing.choose(),
  },
  {
    ...reviewing,
    id: 'tools.adopt',
    title: "Take the other alignment's columns here",
    enabled: () => comparing.current >= 0,
    run: () => comparing.adopt(),
  },
  {
    id: 'tools.evaluate',
    title: "Measure the methods' accuracy…",
    menu: 'Align',
    section: 'evaluate',
    async run(): Promise<void> {
      const form = await showDialog(EvaluateDialog, {});
      if (form) await showDialog(ScoresDialog, { results: await runEvaluation(form) });
    },
  },
  {
    id: 'tools.region',
    title: 'Export a region…',
    menu: 'File',
    section: 'export',
    async run(): Promise<void> {
      const cut = await showDialog(RegionDialog, {});
      if (cut) await saveRegion(cut);
    },
  },
];
