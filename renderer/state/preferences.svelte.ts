import type * as Calls from '../../engine/service/calls/preferences.ts';
import { engineCalls } from '../host/calls.ts';

/** Milliseconds of quiet before changes are stored, so that a drag is stored once. */
const STORE_DELAY = 250;

const store = engineCalls<typeof Calls>('preferences');
let values: Record<string, unknown> = $state.raw({});
let unstored: Record<string, unknown> = {};
let timer: ReturnType<typeof setTimeout> | undefined;

/** The engine keeps them: a browser's own storage is tied to a port, which changes from run to run. */
export async function loadPreferences(): Promise<void> {
  values = await store().load();
}

/** A reactive setting that is remembered between runs. Its value must survive JSON. */
export function preference<Value>(key: string, fallback: Value): { value: Value } {
  const current = $derived(typeof values[key] === typeof fallback ? (values[key] as Value) : fallback);
  return {
    get value() {
      return current;
    },
    set value(value) {
      values = { ...values, [key]: value };
      unstored[key] = value;
      clearTimeout(timer);
      timer = setTimeout(storeChanges, STORE_DELAY);
    },
  };
}

function storeChanges(): void {
  const changes = unstored;
  unstored = {};
  store()
    .store(changes)
    .catch(() => (unstored = { ...changes, ...unstored }));
}
