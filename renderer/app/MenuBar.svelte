<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { Menubar } from 'bits-ui';
  import { describeKeys } from '../commands/key-names.ts';
  import { focusGrid } from '../commands/keys.svelte.ts';
  import { menusOf } from '../commands/menus.ts';
  import { allCommands, isEnabled, runCommand } from '../commands/run.ts';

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
        class="menu"
        align="start"
        sideOffset={3}
        collisionPadding={8}
        onCloseAutoFocus={afterClosing}
      >
        {#each sections as section, index (index)}
          {#if index > 0}<Menubar.Separator class="separator" />{/if}
          {#each section as command (command.id)}
            {@const checked = command.checked?.()}
            {@const Item = checked === undefined ? Menubar.Item : Menubar.CheckboxItem}
            <Item
              class="item"
              {...checked === undefined ? {} : { checked }}
              disabled={!isEnabled(command)}
              onSelect={() => (chosen = command.id)}
            >
              <span>
                {#if checked}<Check size={14} aria-hidden="true" />{/if}
              </span>
              {command.title}
              <span class="keys">{command.keys ? describeKeys(command.keys[0]) : ''}</span>
            </Item>
          {/each}
        {/each}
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
      .menu {
        z-index: 30;
        min-width: 230px;
        max-height: var(--bits-floating-available-height);
        padding: 4px;
        overflow: auto;
        border: 1px solid var(--border);
        border-radius: 7px;
        background: var(--raised);
        box-shadow: var(--shadow);
        outline: none;
      }
      .item {
        display: grid;
        grid-template-columns: 20px 1fr auto;
        align-items: center;
        height: 24px;
        padding: 0 10px 0 5px;
        border-radius: 4px;
        outline: none;
        white-space: nowrap;
        cursor: default;
      }
      .item[data-highlighted] {
        background: var(--accent-soft);
      }
      .item[data-disabled] {
        opacity: 0.45;
      }
      .separator {
        height: 1px;
        margin: 4px 6px;
        background: var(--border);
      }
    }
  }
  span {
    display: flex;
  }
  .keys {
    padding-left: 28px;
    color: var(--muted);
    font-size: var(--small);
  }
</style>
