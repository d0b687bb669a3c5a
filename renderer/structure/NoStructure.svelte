<script lang="ts">
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
</script>

<EmptyState
  icon={Waypoints}
  title="No consensus structure"
  hint="Borrow one from a reference of the same RNA, take it from a row’s structure file, or have one proposed from the columns that covary."
>
  <CommandButton id="structure.borrow" kind="plain">Borrow…</CommandButton>
  <CommandButton id="structure.take" kind="plain">From a file…</CommandButton>
  <CommandButton id="structure.propose" kind="plain">From covariation…</CommandButton>
</EmptyState>
