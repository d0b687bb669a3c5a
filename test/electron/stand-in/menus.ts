import type { Menu, MenuItem, MenuItemConstructorOptions, PopupOptions } from 'electron';

/** A native menu that a test can read and click. */
export class NativeMenu implements Pick<Menu, 'popup'> {
  readonly items: readonly MenuItemConstructorOptions[];
  poppedUp: PopupOptions | undefined;

  constructor(template: readonly MenuItemConstructorOptions[]) {
    this.items = template.flatMap((item) => [item, ...(Array.isArray(item.submenu) ? item.submenu : [])]);
  }

  popup(options: PopupOptions = {}) {
    this.poppedUp = options;
  }

  item(label: string) {
    const found = this.items.find((item) => item.label === label);
    if (!found) throw new Error(`the menu has no '${label}'`);
    return found;
  }

  /** Electron flips a checkbox before it calls the handler. */
  click(label: string) {
    const item = this.item(label);
    if (item.enabled === false) throw new Error(`'${label}' is disabled`);
    if (item.type === 'checkbox') item.checked = !item.checked;
    item.click?.(item as unknown as MenuItem, undefined, {});
  }
}
