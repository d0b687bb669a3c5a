export const MENUS = ['File', 'Edit', 'Rows', 'View', 'Go', 'Align', 'Structure', 'Review', 'Help'] as const;
export type Menu = (typeof MENUS)[number];

/** Something that the user can do. Menus, the palette, keys, the shortcut sheet and the docs are made from these. */
export interface Command {
  readonly id: string;
  readonly title: string;
  readonly menu: Menu;
  /** Commands of one section stand together in their menu. */
  readonly section: string;
  /** In the notation of tinykeys, such as `$mod+Shift+KeyZ`; the first is the one shown. */
  readonly keys?: readonly string[];
  /** Its keys work only while the grid has the focus, as keys without a modifier must. */
  readonly inGrid?: boolean;
  /** It is offered even while no document is open. */
  readonly withoutDocument?: boolean;
  /** It is left out of the menus, as single steps of the cursor are. */
  readonly keysOnly?: boolean;
  enabled?(): boolean;
  checked?(): boolean;
  /** `count` is the number typed before the key, or 1. An `InputError` is shown to the user. */
  run(count: number): void | Promise<void>;
}
