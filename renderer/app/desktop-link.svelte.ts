import type { DesktopBridge, MenuModel } from '../../engine/service/desktop-bridge.ts';
import { acceleratorOf } from '../commands/key-names.ts';
import { menusOf } from '../commands/menus.ts';
import { allCommands, isEnabled, runCommand } from '../commands/run.ts';
import { openFile } from '../document/open.ts';
import { closeDocument } from '../document/show.ts';
import { openDialogs } from '../ui/dialogs.svelte.ts';

function menuModel(): MenuModel[] {
  const free = openDialogs().length === 0;
  return menusOf(allCommands()).map(({ title, sections }) => ({
    title,
    sections: sections.map((section) =>
      section.map((command) => ({
        id: command.id,
        title: command.title,
        accelerator: command.keys && acceleratorOf(command.keys[0]),
        enabled: free && isEnabled(command),
        checked: command.checked?.(),
      })),
    ),
  }));
}

/** Keeps the native menus in step, and answers the main process, for as long as the calling component lives. */
export function linkDesktop(desktop: DesktopBridge): void {
  // As text, so that the menus are rebuilt only when they differ.
  const menus = $derived(JSON.stringify(menuModel()));
  $effect(() => desktop.setMenus(JSON.parse(menus)));
  desktop.onCommand(runCommand);
  desktop.onOpenRequest((file) => void openFile(file));
  desktop.onCloseRequest(() => void closeDocument().then((closed) => closed && desktop.close()));
}
