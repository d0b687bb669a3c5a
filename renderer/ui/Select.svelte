<script lang="ts" generics="Value">
  interface Props {
    value: Value;
    options: readonly { readonly value: Value; readonly label: string; readonly disabled?: boolean }[];
    /** Needed outside a `Field`. */
    label?: string;
    disabled?: boolean;
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), options, label, disabled, onchange }: Props = $props();
</script>

<select bind:value aria-label={label} title={label} {disabled} onchange={() => onchange?.(value)}>
  {#each options as option, index (index)}
    <option value={option.value} disabled={option.disabled}>{option.label}</option>
  {/each}
</select>
