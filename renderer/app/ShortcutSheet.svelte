<script lang="ts">
  import { describeKeys } from '../commands/key-names.ts';
  import { shortcutsOf } from '../commands/menus.ts';
  import { allCommands } from '../commands/run.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';

  const { close }: Closable<never> = $props();
</script>

<Dialog title="Keyboard shortcuts" width={1380} onclose={close} onsubmit={() => close()}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <section aria-label="Shortcuts" tabindex="0" data-autofocus>
    <div class="columns">
      {#each shortcutsOf(allCommands()) as { title, commands } (title)}
        <h3 class="caption">{title}</h3>
        <dl>
          {#each commands as command (command.id)}
            <div>
              <dt>{command.title.replace(/…$/, '')}</dt>
              <dd>
                {#each command.keys?.slice(0, 2) ?? [] as binding (binding)}<kbd>
                    {describeKeys(binding)}
                  </kbd>{/each}
              </dd>
            </div>
          {/each}
        </dl>
      {/each}
    </div>
  </section>
  {#snippet actions()}
    <p class="muted">In the grid, type a number before a key to repeat it.</p>
    <Button kind="primary" type="submit">Done</Button>
  {/snippet}
</Dialog>

<style>
  section {
    overflow: auto;
    outline: none;
  }
  .columns {
    columns: 300px;
    column-gap: 32px;
    font-size: 12px;
  }
  h3 {
    padding-bottom: 3px;
    border-bottom: 1px solid var(--border);
    break-after: avoid;
  }
  dl {
    margin: 3px 0 14px;
  }
  dl div {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 8px;
    padding: 1px 0;
    break-inside: avoid;
  }
  dd {
    display: flex;
    gap: 3px;
    margin: 0;
  }
  p {
    flex: 1;
  }
</style>
