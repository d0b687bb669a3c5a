const ESCAPES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };
const UNESCAPES = new Map(Object.entries(ESCAPES).map(([symbol, name]) => [name, symbol]));
const LAST_CODE_POINT = 0x10ffff;

/** Users' text for an element or an attribute. Characters that XML forbids become U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"']/g, (symbol) => `&${ESCAPES[symbol]};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

/** Undoes XML's own escapes. An entity that a file declares is never resolved: it stays as written. */
export function unescapeXml(text: string): string {
  return text.replace(/&(?:#(x[\da-f]+|\d+)|([a-z]+));/gi, (whole, digits?: string, name?: string) => {
    if (name !== undefined) return UNESCAPES.get(name) ?? whole;
    const code = Number(`0${digits}`);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}
