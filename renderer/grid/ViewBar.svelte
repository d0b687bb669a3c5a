<script lang="ts">
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import FoldHorizontal from '@lucide/svelte/icons/fold-horizontal';
  import Search from '@lucide/svelte/icons/search';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { COLOUR_MODES, LEGENDS } from '../../core/diagram/palette.ts';
  import CommandButton from '../ui/CommandButton.svelte';
  import Select from '../ui/Select.svelte';
  import Legend from '../view/Legend.svelte';
  import { view } from '../view/view.svelte.ts';
  import { content } from './cells/content.svelte.ts';
  import Chips from './Chips.svelte';
  import MarkLegend from './MarkLegend.svelte';

  const options = COLOUR_MODES.map((value) => ({ value, label: `Colour by ${LEGENDS[value].title}` }));
</script>

<div class="legend"><Legend symbols={content.symbols}><MarkLegend /></Legend></div>
<div class="toolbar">
  <Select bind:value={view.colourMode} {options} label="Colours" />
  <Chips />
  <CommandButton id="find.motif" icon={Search} />
  <CommandButton id="columns.empty" icon={FoldHorizontal} />
  <CommandButton id="view.split" icon={Columns2} />
  <CommandButton id="zoom.out" icon={ZoomOut} />
  <CommandButton id="zoom.in" icon={ZoomIn} />
</div>

<style>
  .toolbar {
    gap: 2px;
    border-bottom: none;
    font-size: 12px;
  }
  .toolbar :global(select) {
    field-sizing: content;
  }
  .legend {
    flex: none;
    padding: 3px 8px 0;
    border-top: 1px solid var(--border);
    background: var(--surface);
    line-height: 15px;
  }
  @container (width < 640px) {
    .toolbar {
      flex-wrap: wrap;
      padding-block: 3px;
    }
    .toolbar :global(select) {
      margin-right: auto;
    }
  }
</style>
