<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { describeKeys } from '../commands/key-names.ts';
  import { commandNamed, isEnabled, runCommand } from '../commands/run.ts';
  import Button from './Button.svelte';

  const { id, ...rest }: { id: string } & ComponentProps<typeof Button> = $props();
  const command = $derived(commandNamed(id));
</script>

<!-- A click leaves the focus where it was, so that the grid's keys go on working. -->
<Button
  kind="quiet"
  label={rest.children ? undefined : command.title}
  title={command.keys ? `${command.title} (${describeKeys(command.keys[0])})` : command.title}
  disabled={!isEnabled(command)}
  pressed={command.checked?.()}
  onmousedown={(event) => event.preventDefault()}
  onclick={() => runCommand(id)}
  {...rest}
/>
