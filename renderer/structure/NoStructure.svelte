<script lang="ts">
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import CommandButton from '../ui/CommandButton.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
</script>

<EmptyState
  icon={Waypoints}
  title="No consensus structure"
  hint="Take one from a bpseq, ct or dot-bracket file of any row, or have one proposed from the columns that covary."
>
  <CommandButton id="structure.take" kind="plain">From a file…</CommandButton>
  <CommandButton id="structure.propose" kind="plain">From covariation</CommandButton>
</EmptyState>
