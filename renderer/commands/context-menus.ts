import type { Command } from './command.ts';

/** The sections of each right-click menu, as ids of commands. Titles, keys and ticks come from the commands. */
export const CONTEXT_MENUS = {
  cell: [
    ['copy', 'copy-bases', 'paste'],
    ['insert-gap', 'delete-gap', 'slide-left', 'slide-right'],
    ['suggestion.next', 'realign', 'review.mark', 'changes.revert'],
    ['cursor.partner', 'select.strand', 'make-pair', 'break-pair', 'seed.test-pair', 'seed.add-pair'],
    ['lock-bases', 'edit-bases'],
  ],
  name: [
    ['copy', 'copy-bases', 'rename-row'],
    ['rows.pin', 'rows.nearest', 'view.compare', 'view.number', 'rows.sort.identity'],
    ['rows.filter.selected', 'rows.filter.hide', 'rows.filter.none'],
    ['realign', 'lock-bases', 'add-to-reference', 'take-from-reference'],
    ['structure.export', 'seed.filter', 'remove-rows'],
  ],
  helix: [
    ['structure.name-helix', 'cursor.partner', 'select.columns'],
    ['seed.test-pair', 'seed.add-pair', 'break-pair'],
    ['lock-columns', 'insert-column', 'seed.trim-left', 'seed.trim-right'],
    ['diagram.turn-right', 'diagram.turn-left', 'diagram.flip'],
    ['panel.helices'],
  ],
  column: [
    ['select.columns', 'structure.name-region'],
    ['seed.test-pair', 'seed.add-pair', 'make-pair', 'lock-columns'],
    ['insert-column', 'remove-columns'],
    ['seed.trim-left', 'seed.trim-right', 'seed.delete-columns'],
  ],
  /** A base of the diagram. */
  base: [
    ['cursor.partner', 'select.strand', 'structure.name-helix'],
    ['seed.test-pair', 'seed.add-pair'],
    ['make-pair', 'break-pair', 'make-row-pair', 'break-row-pair'],
    ['diagram.turn-right', 'diagram.turn-left', 'diagram.flip'],
    ['diagram.fit', 'diagram.export'],
  ],
  /** The diagram's background. */
  diagram: [
    ['diagram.zoom-in', 'diagram.zoom-out', 'diagram.fit'],
    ['diagram.consensus', 'diagram.consensus-pairs'],
    ['structure.layout', 'diagram.reset'],
    ['diagram.export', 'structure.export'],
  ],
} as const;

export type Context = keyof typeof CONTEXT_MENUS;

/** A right-click menu made of those of its commands that are given. */
export function contextMenuOf(context: Context, commands: readonly Command[]): Command[][] {
  return CONTEXT_MENUS[context]
    .map((ids) => ids.flatMap((wanted) => commands.find(({ id }) => id === wanted) ?? []))
    .filter((section) => section.length > 0);
}
