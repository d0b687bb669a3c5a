/** Milliseconds without a key, a wheel or a drag, after which the user counts as resting. */
const REST = 150;

/** Runs background work in short steps, and only while the user rests, so that it delays no key and no scroll. */
export class IdleWorker {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly step: () => boolean;
  private readonly postpone = (event: Event): void => {
    if (!(event instanceof PointerEvent) || event.buttons > 0) this.wake();
  };

  /** `step` says whether there is more to do. */
  constructor(step: () => boolean) {
    this.step = step;
  }

  /** There may be work: start after the next rest. */
  wake(): void {
    this.listen('addEventListener');
    this.runAfter(REST);
  }

  private runAfter(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => (this.step() ? this.runAfter(0) : this.listen('removeEventListener')),
      delay,
    );
  }

  private listen(how: 'addEventListener' | 'removeEventListener'): void {
    for (const type of ['keydown', 'wheel', 'pointermove'])
      window[how](type, this.postpone, { capture: true, passive: true });
  }
}
