<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  // The menu bar's items are the same components.
  import { DropdownMenu as Menu } from 'bits-ui';
  import type { Command } from '../commands/command.ts';
  import { describeKeys } from '../commands/key-names.ts';
  import { isEnabled } from '../commands/run.ts';

  interface Props {
    sections: readonly (readonly Command[])[];
    onchoose: (id: string) => void;
  }

  const { sections, onchoose }: Props = $props();
</script>

{#each sections as section, index (index)}
  {#if index > 0}<Menu.Separator class="separator" />{/if}
  {#each section as command (command.id)}
    {@const checked = command.checked?.()}
    {@const Item = checked === undefined ? Menu.Item : Menu.CheckboxItem}
    <Item
      class="item"
      {...checked === undefined ? {} : { checked }}
      disabled={!isEnabled(command)}
      onSelect={() => onchoose(command.id)}
    >
      <span>
        {#if checked}<Check size={14} aria-hidden="true" />{/if}
      </span>
      {command.title}
      <span class="keys">{command.keys ? describeKeys(command.keys[0]) : ''}</span>
    </Item>
  {/each}
{/each}

<style>
  /* The class of whatever holds these items. */
  :global {
    .command-menu {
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
      user-select: none;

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
