export interface PickerItem {
  readonly title: string;
  /** Shown beside the title, and searched too. */
  readonly detail?: string;
  readonly keys?: string;
  readonly disabled?: boolean;
}

/** The indexes of the items that hold every typed word: usable ones first, then by how well the title fits. */
export function matchItems(items: readonly PickerItem[], typed: string): number[] {
  const phrase = typed.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const rank = (item: PickerItem): number => {
    const title = item.title.toLowerCase().replace(/…$/, '');
    const whole = `${item.title} ${item.detail ?? ''}`.toLowerCase();
    const tests = [
      title === phrase,
      title.startsWith(phrase),
      words.every((word) => ` ${title}`.includes(` ${word}`)),
      words.every((word) => whole.includes(word)),
    ];
    return tests.includes(true) ? tests.indexOf(true) + (item.disabled ? tests.length : 0) : -1;
  };
  const ranks = items.map(rank);
  return [...items.keys()].filter((index) => ranks[index] >= 0).sort((a, b) => ranks[a] - ranks[b]);
}
