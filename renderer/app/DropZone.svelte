<script lang="ts">
  import { carriesFiles, takeDrop } from './incoming.ts';

  /** Elements that the drag has entered and not yet left. */
  let depth = $state(0);
</script>

<svelte:window
  ondragenter={(event) => carriesFiles(event) && depth++}
  ondragleave={(event) => carriesFiles(event) && depth--}
  ondragover={(event) => carriesFiles(event) && event.preventDefault()}
  ondrop={(event) => {
    depth = 0;
    return takeDrop(event);
  }}
/>

{#if depth > 0}<div><p>Drop an alignment to open it, or sequences to align them</p></div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 40;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 10px;
    background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
    color: var(--accent);
    font-size: 17px;
    font-weight: 500;
    pointer-events: none;
  }
</style>
