import { figureOf } from '../../core/diagram/figure/figure.ts';
import { TURN_UNIT } from '../../core/diagram/layout/arrangement.ts';
import { pointAt } from '../../core/diagram/layout/geometry.ts';
import type { Layout } from '../../core/diagram/layout/layout.ts';
import { flipped, gripOf, turned } from '../../core/diagram/layout/rearrange.ts';
import { safeStem } from '../../core/formats/file-names.ts';
import { baseAt } from '../../core/model/row.ts';
import type { Command } from '../commands/command.ts';
import { chooseFile } from '../files/choose.ts';
import { diagramShown } from '../panels/side-bar.svelte.ts';
import { covariation } from '../seed/covariation.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { structureCalls } from '../structure/calls.ts';
import { showDialog } from '../ui/dialogs.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { withProgress } from '../ui/tasks.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { camera } from './camera.svelte.ts';
import { diagram } from './diagram.svelte.ts';
import FigureDialog from './FigureDialog.svelte';
import { slotNear } from './picking.ts';

const ZOOM_STEP = 1.6;

workspace.onOpen(() => camera.fit());

/** A hidden diagram does not follow the document. */
const isDrawn = (): boolean => diagramShown.value && diagram.drawing !== undefined;
const canArrange = (): boolean => isDrawn() && diagram.canArrange;

function rearrange(label: string, change: (layout: Layout, branch: number) => Layout): void {
  const { drawing } = diagram;
  if (drawing)
    diagram.keep(
      label,
      change(drawing.layout, gripOf(drawing.layout, slotNear(drawing, workspace.cursor.column))),
    );
}

function turn(units: number): void {
  rearrange('Turn a branch', (layout, branch) => turned(layout, branch, units * TURN_UNIT, TURN_UNIT));
}

/** About the cursor's base, if it is in view. */
function zoom(factor: number): void {
  const { drawing } = diagram;
  const base = drawing ? baseAt(drawing.row.columns, workspace.cursor.column) : -1;
  const point = drawing && base >= 0 ? pointAt(drawing.points, base) : undefined;
  camera.zoom(factor, point && camera.sees(point) ? point : undefined);
}

async function exportFigure(): Promise<void> {
  const { drawing } = diagram;
  const choice = drawing && (await showDialog(FigureDialog, {}));
  if (!drawing || !choice) return;
  const name = `${safeStem(drawing.row.name)}.${choice.format}`;
  const file = await chooseFile({
    mode: 'save',
    title: 'Export a figure',
    name,
    extensions: [choice.format],
  });
  if (!file) return;
  const mode = choice.isColoured ? view.colourMode : undefined;
  const figure = figureOf(drawing, {
    mode,
    context: analysis.colourContext,
    helices: analysis.helices,
    covaries: covariation.isStale ? undefined : covariation.covaries,
    bare: !choice.isCaptioned,
  });
  await withProgress('Drawing the figure', (watch) => structureCalls(watch).exportFigure(figure, file));
  notify(`Saved ${file.name}`);
}

const inSection = (section: string, members: Omit<Command, 'menu' | 'section'>[]): Command[] =>
  members.map((member) => ({ menu: 'Structure', section, ...member }));

export const commands: readonly Command[] = [
  {
    id: 'diagram.export',
    title: 'Export a figure…',
    menu: 'File',
    section: 'export',
    enabled: isDrawn,
    run: exportFigure,
  },
  ...inSection('diagram', [
    {
      id: 'diagram.consensus',
      title: 'Draw the consensus',
      enabled: () => analysis.consensus !== undefined,
      checked: () => diagram.isConsensus,
      run: () => void (diagram.showsConsensus = !diagram.showsConsensus),
    },
    {
      id: 'diagram.consensus-pairs',
      title: 'Show the consensus’s pairs alone',
      enabled: () => analysis.consensus !== undefined,
      checked: () => diagram.showsConsensusPairs,
      run: () => void (diagram.showsConsensusPairs = !diagram.showsConsensusPairs),
    },
    {
      id: 'diagram.zoom-in',
      title: 'Zoom the diagram in',
      keys: ['Alt+Equal'],
      enabled: isDrawn,
      run: () => zoom(ZOOM_STEP),
    },
    {
      id: 'diagram.zoom-out',
      title: 'Zoom the diagram out',
      keys: ['Alt+Minus'],
      enabled: isDrawn,
      run: () => zoom(1 / ZOOM_STEP),
    },
    {
      id: 'diagram.fit',
      title: 'Show the whole diagram',
      keys: ['Alt+Digit0'],
      enabled: isDrawn,
      run: () => camera.fit(),
    },
  ]),
  ...inSection('branches', [
    {
      id: 'diagram.turn-right',
      title: 'Turn the branch clockwise',
      keys: ['Alt+BracketRight'],
      enabled: canArrange,
      run: turn,
    },
    {
      id: 'diagram.turn-left',
      title: 'Turn the branch anticlockwise',
      keys: ['Alt+BracketLeft'],
      enabled: canArrange,
      run: (count) => turn(-count),
    },
    {
      id: 'diagram.flip',
      title: 'Flip the branch',
      keys: ['Alt+Backslash'],
      enabled: canArrange,
      run: () => rearrange('Flip a branch', flipped),
    },
    {
      id: 'diagram.reset',
      title: 'Lay the diagram out afresh',
      enabled: () => canArrange() && diagram.drawing?.layout.isChosen === true,
      run: () => diagram.keep('Lay out afresh', undefined),
    },
  ]),
];
