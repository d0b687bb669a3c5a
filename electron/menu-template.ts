import type { ContextMenuParams, MenuItemConstructorOptions as Item } from 'electron';
import type { MenuEntry, MenuModel } from '../engine/service/desktop-bridge.ts';

const SEPARATOR: Item = { type: 'separator' };
/** On macOS, text fields get these keys only through menu items. */
const TEXT_ROLES = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;
/** macOS acts on every accelerator that it shows, so there these would be taken from text fields. */
const TEXT_KEYS = /^(?!CmdOrCtrl\+|F\d)|\+([ACVXZ]|Left|Right|Up|Down|Backspace|Delete)$/;

/** The window's own menus as native ones. The window handles the keys; the menus only show them. */
export function menuTemplate(menus: readonly MenuModel[], mac: boolean, run: (id: string) => void): Item[] {
  const itemOf = ({ id, title, accelerator, enabled, checked }: MenuEntry): Item => ({
    id,
    label: title.replaceAll('&', '&&'),
    type: checked === undefined ? 'normal' : 'checkbox',
    checked,
    enabled,
    accelerator: mac && TEXT_KEYS.test(accelerator ?? '') ? undefined : accelerator,
    registerAccelerator: false,
    click(item) {
      // Electron flips the tick by itself. Only the window knows whether it changes, and then sends new menus.
      if (checked !== undefined) item.checked = checked;
      run(id);
    },
  });
  const extras: Record<string, Item[] | undefined> = mac
    ? { File: [SEPARATOR, { role: 'close' }], Edit: TEXT_ROLES.map((role) => ({ role, visible: false })) }
    : { File: [SEPARATOR, { role: 'quit' }] };
  const own = menus.map(({ title, sections }): Item => ({
    label: title,
    submenu: [
      ...sections.flatMap((section) => [SEPARATOR, ...section.map(itemOf)]).slice(1),
      ...(extras[title] ?? []),
    ],
  }));
  return mac ? [{ role: 'appMenu' }, ...own.toSpliced(-1, 0, { role: 'windowMenu' })] : own;
}

/** The right-click menu of a text field or of selected text, which Electron does not provide; else nothing. */
export function textMenuTemplate({
  isEditable,
  selectionText,
  editFlags,
}: Pick<ContextMenuParams, 'isEditable' | 'selectionText' | 'editFlags'>): Item[] {
  if (!isEditable) return selectionText ? [{ role: 'copy' }] : [];
  return [
    { role: 'undo', enabled: editFlags.canUndo },
    { role: 'redo', enabled: editFlags.canRedo },
    SEPARATOR,
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    SEPARATOR,
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ];
}
