/** Such as `50,000`. `toLocaleString` would load ICU's data, which doubles a short run's start-up. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Such as `1 query` or `2,000 queries`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** Such as `a, b and 3 more`. */
export function listed(names: readonly string[], most: number): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

export function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

/** A share from 0 to 1 as a number for a table, such as 97.25. NaN stays NaN, which a table leaves blank. */
export function percentage(share: number, digits = 2): number {
  return rounded(100 * share, digits);
}

/** A share from 0 to 1 as text, such as `97.3 %`. */
export function percent(share: number, digits = 0): string {
  return `${(100 * share).toFixed(digits)} %`;
}
