export interface ProgressBar {
  /** `fraction` is NaN when the total is unknown. */
  update(fraction: number, label: string): void;
  stop(): void;
}

/** A bar on standard error if that is a terminal; otherwise nothing. */
export async function startProgress(): Promise<ProgressBar> {
  if (!process.stderr.isTTY) return { update: () => undefined, stop: () => undefined };
  const { SingleBar, Presets } = await import('cli-progress');
  const bar = new SingleBar(
    { format: '{bar} {percentage}%  {label}', clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  return {
    update(fraction, label) {
      if (!bar.isActive) bar.start(1, 0, { label });
      bar.update(fraction || 0, { label });
    },
    stop: () => bar.stop(),
  };
}
