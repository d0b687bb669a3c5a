<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { untrack } from 'svelte';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { type OpenMenu, rightClick } from '../commands/right-click.svelte.ts';
  import { runCommand } from '../commands/run.ts';
  import MenuItems from './MenuItems.svelte';

  const props: { menu: OpenMenu } = $props();
  const menu = untrack(() => props.menu);
  const anchor = { getBoundingClientRect: () => new DOMRect(menu.x, menu.y, 0, 0) };
  let chosen: string | undefined;

  /** A command runs once its menu has gone, so that a dialog of its own can take the focus. */
  function close(): void {
    if (rightClick.menu !== menu) return;
    rightClick.menu = undefined;
    setTimeout(() => {
      if (chosen || document.activeElement === document.body) focusGrid();
      if (chosen) runCommand(chosen);
    });
  }

  /** Letting go of the button that opened the menu must not choose the item that came up under it. */
  function ignoreRelease(event: PointerEvent): void {
    if (event.button !== 0 || event.ctrlKey) event.stopPropagation();
  }
</script>

<svelte:window onblur={close} onresize={close} />

<DropdownMenu.Root open onOpenChange={close}>
  <DropdownMenu.Content
    class="command-menu"
    aria-label={menu.subject}
    customAnchor={anchor}
    side="right"
    align="start"
    sideOffset={2}
    collisionPadding={8}
    preventScroll={false}
    onCloseAutoFocus={(event) => event.preventDefault()}
    onpointerupcapture={ignoreRelease}
    oncontextmenu={(event) => event.preventDefault()}
  >
    <p class="muted ellipsis" aria-hidden="true">{menu.subject}</p>
    <MenuItems sections={menu.sections} onchoose={(id) => (chosen = id)} />
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  p {
    contain: inline-size;
    margin-bottom: 4px;
    padding: 3px 10px 6px 25px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
    font-weight: 500;
  }
</style>
