import type { LucideIcon } from '@lucide/svelte';
import type { Component } from 'svelte';

/** A tab of the side bar. Each feature declares its own in a file named `panels.ts` in its folder. */
export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  /** Lower comes first. */
  readonly order: number;
  readonly component: Component;
}
