import { meanConfidence } from '../../core/model/confidence.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { type Row, baseAt } from '../../core/model/row.ts';
import { percent } from '../../core/model/wording.ts';
import { identityTo } from '../../core/reference/identity.ts';
import { nearestReferences } from '../../core/reference/nearest.ts';
import { brokenShare } from '../../core/structure/pair-counts.ts';
import { type NamedHelix, helixAt, helixTitle } from '../../core/structure/names.ts';
import { isBroken, pairStatus } from '../../core/structure/row-pairs.ts';
import type { Command } from '../commands/command.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { analysis } from './analysis.svelte.ts';
import { type GroupLine, compareNames, enclosingKeys, groupKey, orderBy } from './arrangement.ts';
import { view } from './view.svelte.ts';

const NEAREST_COUNT = 5;

type Declared = Omit<Command, 'menu' | 'section'>;

const rows = (): readonly Row[] => workspace.alignment.rows;
const cursorRow = (): Row => rows()[workspace.cursor.row];
const hasRows = (): boolean => rows().length > 0;
const hasReferences = (): boolean => rows().some(isReferenceRow);
const chosenRows = (): Row[] =>
  (workspace.selection?.rows ?? [workspace.cursor.row]).map((row) => rows()[row]);

const inSection = (section: string, commands: readonly Declared[]): Command[] =>
  commands.map((command) => ({ menu: 'Rows', section, enabled: hasRows, ...command }));

/** A selected block would be scattered, so it is dropped. */
function rearranging(id: string, title: string, change: () => void): Declared {
  return {
    id: `rows.${id}`,
    title,
    run() {
      change();
      workspace.selection = undefined;
    },
  };
}

function sorting(id: string, by: string, order: () => number[]): Declared {
  return rearranging(`sort.${id}`, `Sort by ${by}`, () => view.setOrder(order(), `Sorted by ${by}`));
}

const sortCommands = inSection('sort', [
  sorting('name', 'name', () =>
    Array.from(rows().keys()).sort((a, b) => compareNames(rows()[a].name, rows()[b].name)),
  ),
  sorting('identity', 'identity to this row', () => {
    const chosen = cursorRow();
    const identity = identityTo(chosen);
    return orderBy(rows(), (row) => (row === chosen ? -Infinity : -identity(row)));
  }),
  sorting('confidence', 'lowest confidence', () => orderBy(rows(), meanConfidence)),
  sorting('pairing', 'most broken pairs', () =>
    orderBy(rows(), (row) => -brokenShare(row, analysis.consensus)),
  ),
  sorting('length', 'length', () => orderBy(rows(), (row) => -row.bases.length)),
  {
    ...rearranging('sort.none', 'Restore the file’s order', () => view.setOrder([])),
    enabled: () => view.orderLabel !== undefined,
  },
]);

/** The rows are chosen now, so one does not vanish while it is being repaired. */
function showOnly(id: string, label: string, shown: readonly Row[]): void {
  const names = new Set(shown.map(({ name }) => name));
  view.setFilter(id, { label, keeps: ({ name }) => names.has(name) });
}

function roleFilter(id: string, label: string, wanted: boolean): Declared {
  const checked = (): boolean => view.filters.role?.label === label;
  const keeps = (row: Row): boolean => isReferenceRow(row) === wanted;
  return {
    id: `rows.filter.${id}`,
    title: `Show only ${label.toLowerCase()}`,
    enabled: hasReferences,
    checked,
    run: () => view.setFilter('role', checked() ? undefined : { label, keeps }),
  };
}

function cursorHelix(): NamedHelix | undefined {
  return helixAt(analysis.helices, workspace.cursor.column);
}

const filterCommands = inSection('filter', [
  roleFilter('aligned', 'Aligned rows', false),
  roleFilter('reference', 'Reference rows', true),
  {
    id: 'rows.filter.selected',
    title: 'Show only the selected rows',
    enabled: () => workspace.selection !== undefined,
    run: () => showOnly('chosen', 'Chosen rows', chosenRows()),
  },
  {
    id: 'rows.filter.broken',
    title: 'Show only rows that break this helix',
    enabled: () => cursorHelix() !== undefined,
    run() {
      const [helix, { consensus }] = [cursorHelix(), analysis];
      if (!helix || !consensus) return;
      const breaks = (row: Row): boolean =>
        helix.five.some((column) => isBroken(pairStatus(row, consensus, column)));
      showOnly('broken', `Breaks ${helixTitle(helix)}`, rows().filter(breaks));
    },
  },
  {
    id: 'rows.filter.hide',
    title: 'Hide rows',
    run() {
      const names = new Set(chosenRows().map(({ name }) => name));
      const earlier = view.filters.hidden;
      const keeps = (row: Row): boolean => !names.has(row.name) && (earlier?.keeps(row) ?? true);
      view.setFilter('hidden', { label: 'Some rows hidden', keeps });
    },
  },
  {
    id: 'rows.filter.none',
    title: 'Show all rows',
    enabled: () => Object.keys(view.filters).length > 0,
    run: () => Object.keys(view.filters).forEach((id) => view.setFilter(id, undefined)),
  },
]);

/** By the base in the cursor's column, or by the pair if the column is paired, as they are now. */
function groupByColumn(): void {
  const { column } = workspace.cursor;
  const partner = analysis.consensus?.[column] ?? -1;
  const columns = partner < 0 ? [column] : [Math.min(column, partner), Math.max(column, partner)];
  const letter = (row: Row, at: number): string => {
    const base = baseAt(row.columns, at);
    return base < 0 ? 'gap' : String.fromCharCode(row.bases[base]).toUpperCase().replace('T', 'U');
  };
  const paths = new Map(rows().map((row) => [row.name, [columns.map((at) => letter(row, at)).join('·')]]));
  view.setGrouping({
    label: `Column ${columns.map((at) => at + 1).join('·')}`,
    pathOf: ({ name }) => paths.get(name) ?? [],
  });
}

/** The collapsed group that is fewest lines from the cursor. */
function nearestCollapsed(): GroupLine | undefined {
  const { lines, lineOfRow } = view.arrangement;
  const start = Math.max(0, lineOfRow[workspace.cursor.row]);
  for (let distance = 0; distance < lines.length; distance++) {
    for (const line of [lines[start - distance], lines[start + distance]])
      if (line?.kind === 'group' && line.collapsed) return line;
  }
  return undefined;
}

const isGrouped = (): boolean => view.grouping !== undefined;
const pathOf = (row: Row): readonly string[] => view.grouping?.pathOf(row) ?? [];

const groupCommands = inSection('group', [
  rearranging('group.column', 'Group by the base or pair in this column', groupByColumn),
  {
    ...rearranging('group.role', 'Group into aligned and reference rows', () =>
      view.setGrouping({ label: 'Role', pathOf: (row) => [isReferenceRow(row) ? 'Reference' : 'Aligned'] }),
    ),
    enabled: hasReferences,
  },
  {
    id: 'rows.group.collapse',
    title: 'Collapse this group',
    keys: ['Minus'],
    inGrid: true,
    keysOnly: true,
    enabled: () => hasRows() && pathOf(cursorRow()).length > 0,
    run: () => view.setCollapsed([...view.collapsed, groupKey(pathOf(cursorRow()))]),
  },
  {
    id: 'rows.group.expand',
    title: 'Expand the nearest group',
    keys: ['Equal', 'Shift+Equal'],
    inGrid: true,
    keysOnly: true,
    enabled: () => view.collapsed.size > 0,
    run() {
      const group = nearestCollapsed();
      if (group) view.toggleGroup(group.key);
    },
  },
  {
    id: 'rows.group.collapse-all',
    title: 'Collapse all groups',
    enabled: isGrouped,
    run: () => view.setCollapsed(rows().flatMap((row) => enclosingKeys(pathOf(row)))),
  },
  {
    id: 'rows.group.expand-all',
    title: 'Expand all groups',
    enabled: () => view.collapsed.size > 0,
    run: () => view.setCollapsed([]),
  },
  { ...rearranging('group.none', 'Ungroup', () => view.setGrouping(undefined)), enabled: isGrouped },
]);

const isPinned = (): boolean => view.pinned.includes(cursorRow()?.name);
const hasCompanions = (): boolean => hasRows() && view.companions?.of === cursorRow().name;

const placeCommands = inSection('place', [
  {
    id: 'rows.pin',
    title: 'Pin rows to the top',
    keys: ['Alt+KeyP'],
    checked: isPinned,
    run() {
      const names = chosenRows().map(({ name }) => name);
      const others = view.pinned.filter((name) => !names.includes(name));
      view.setPinned(isPinned() ? others : [...others, ...names]);
      workspace.selection = undefined;
    },
  },
  {
    id: 'rows.nearest',
    title: 'Bring the nearest references',
    keys: ['Alt+KeyN'],
    enabled: () => rows().length > 1,
    checked: hasCompanions,
    run(count) {
      if (hasCompanions()) return view.setCompanions(undefined);
      const row = cursorRow();
      const nearest = nearestReferences(row, workspace.alignment, count > 1 ? count : NEAREST_COUNT);
      const identity = identityTo(row);
      nearest.sort((a, b) => identity(b) - identity(a));
      view.setCompanions({
        of: row.name,
        rows: nearest.map((other) => ({
          name: other.name,
          note: percent(identity(other), 1),
        })),
      });
    },
  },
]);

export const ROW_COMMANDS = [...placeCommands, ...sortCommands, ...filterCommands, ...groupCommands];
