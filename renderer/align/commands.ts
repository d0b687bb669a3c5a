import type { Command } from '../commands/command.ts';
import { exportSetAside } from '../document/export.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import ReportDialog from './ReportDialog.svelte';
import { goToRow, results } from './results.svelte.ts';
import { alignSetAside, startAligning } from './start.ts';

export const commands: readonly Command[] = [
  {
    id: 'align.start',
    title: 'Align sequences…',
    menu: 'Align',
    section: 'align',
    keys: ['$mod+Enter'],
    withoutDocument: true,
    run: () => startAligning(),
  },
  {
    id: 'align.again',
    title: 'Align the same sequences to another reference…',
    menu: 'Align',
    section: 'align',
    enabled: () => results.origin !== undefined,
    run: () => startAligning(results.origin?.queries, { automatic: true }),
  },
  {
    id: 'align.results',
    title: 'Table of results…',
    menu: 'Align',
    section: 'results',
    enabled: () => results.report !== undefined,
    async run(): Promise<void> {
      const name = results.report && (await showDialog(ReportDialog, { report: results.report }));
      if (name !== undefined) goToRow(name);
    },
  },
  {
    id: 'align.exportSetAside',
    title: 'Save the sequences set aside…',
    menu: 'Align',
    section: 'results',
    enabled: () => results.setAside.length > 0,
    run: exportSetAside,
  },
  {
    id: 'align.setAside',
    title: 'Find the family of the sequences set aside',
    menu: 'Align',
    section: 'results',
    enabled: () => results.setAside.length > 0,
    run: alignSetAside,
  },
  {
    id: 'align.example',
    title: 'Try the example',
    menu: 'Help',
    section: 'learn',
    withoutDocument: true,
    run: () => startAligning('example'),
  },
];
