import { type Component, tick } from 'svelte';

/** A dialog's component takes this prop, and draws a `Dialog`. */
export interface Closable<Result> {
  close: (result?: Result) => void;
}

interface OpenDialog {
  readonly component: Component<Closable<never>>;
  readonly props: Closable<never>;
}

type ResultOf<Props> = Props extends Closable<infer Result> ? Result : never;

let stack: readonly OpenDialog[] = $state.raw([]);

export function openDialogs(): readonly OpenDialog[] {
  return stack;
}

/** Gives what the dialog passed to `close`: nothing if it was dismissed. The focus returns to where it was. */
export async function showDialog<Props extends Closable<never>>(
  component: Component<Props>,
  props: Omit<Props, 'close'>,
): Promise<ResultOf<Props> | undefined> {
  const focused = document.activeElement;
  let dialog: OpenDialog;
  const result = await new Promise<ResultOf<Props> | undefined>((close) => {
    dialog = { component: component as OpenDialog['component'], props: { ...props, close } };
    stack = [...stack, dialog];
  });
  stack = stack.filter((other) => other !== dialog);
  await tick();
  if (focused instanceof HTMLElement) focused.focus();
  return result;
}
