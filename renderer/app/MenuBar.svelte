<script lang="ts">
  import { Menubar } from 'bits-ui';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { menusOf } from '../commands/menus.ts';
  import { allCommands, runCommand } from '../commands/run.ts';
  import MenuItems from './MenuItems.svelte';

  let open = $state('');
  let chosen: string | undefined;

  /** A command runs once its menu has gone, so that a dialog of its own can take the focus. */
  function afterClosing(event: Event): void {
    if (open) return;
    event.preventDefault();
    const id = chosen;
    chosen = undefined;
    setTimeout(() => {
      if (id || document.activeElement === document.body) focusGrid();
      if (id) runCommand(id);
    });
  }
</script>

<Menubar.Root class="menubar" aria-label="Menus" bind:value={open}>
  {#each menusOf(allCommands()) as { title, sections } (title)}
    <Menubar.Menu value={title}>
      <Menubar.Trigger class="trigger">{title}</Menubar.Trigger>
      <Menubar.Content
        class="command-menu"
        align="start"
        sideOffset={3}
        collisionPadding={8}
        onCloseAutoFocus={afterClosing}
      >
        <MenuItems {sections} onchoose={(id) => (chosen = id)} />
      </Menubar.Content>
    </Menubar.Menu>
  {/each}
</Menubar.Root>

<style>
  :global {
    .menubar {
      display: flex;

      .trigger {
        height: var(--control);
        padding: 0 8px;
        border: 0;
        border-radius: var(--radius);
        background: none;
      }
      .trigger:is(:hover, [data-state='open']) {
        background: var(--hover);
      }
    }
  }
</style>
