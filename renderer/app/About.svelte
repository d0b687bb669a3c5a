<script lang="ts">
  import { description, version } from '../../package.json';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import type { Closable } from '../ui/dialogs.svelte.ts';

  const { close }: Closable<never> = $props();
</script>

<Dialog title="Stemwise {version}" onclose={close} onsubmit={() => close()}>
  <p>{description}.</p>
  <p class="muted">
    Free software under the MIT licence. The bundled references derive from the CRW Site, Rfam, the RNase P
    Database and the Ribosomal Database Project. Their credits are in <code>resources/references</code>, and
    the licences of the libraries and fonts in <code>dist/THIRD-PARTY-NOTICES.txt</code>.
  </p>
  {#snippet actions()}<Button kind="primary" type="submit">Done</Button>{/snippet}
</Dialog>
