/** Bases, or columns, `from` up to `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export function within({ from, to }: Span, at: number): boolean {
  return at >= from && at < to;
}

export function overlap(a: Span, b: Span): boolean {
  return a.from < b.to && b.from < a.to;
}

export function spansWhere(length: number, holds: (at: number) => boolean): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < length; at++) {
    const from = at;
    while (at < length && holds(at)) at++;
    if (at > from) spans.push({ from, to: at });
  }
  return spans;
}
