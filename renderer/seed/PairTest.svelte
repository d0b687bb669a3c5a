<!-- What the rows hold in two columns, and whether that is more than their ancestry explains. -->
<script lang="ts">
  import { countPairTypes, covariationOf } from '../../core/reference/pair-types.ts';
  import { workspace } from '../state/workspace.svelte.ts';
  import PairCounts from '../structure/PairCounts.svelte';
  import { analysis } from '../view/analysis.svelte.ts';
  import { covariation } from './covariation.svelte.ts';
  import type { ColumnPair } from './missing-pairs.ts';

  const { five, three }: ColumnPair = $props();
  const seen = $derived(
    (analysis.consensus?.[five] === three && analysis.statistics.covariation(five)) ||
      covariationOf(countPairTypes(workspace.shown.rows, five, three)),
  );
</script>

<PairCounts {seen} evidence={covariation.evidence(five, three)} />
