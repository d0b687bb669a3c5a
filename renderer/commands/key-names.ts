export const IS_MAC = typeof navigator === 'object' && /Mac/.test(navigator.platform);

const NAMES: Record<string, string | undefined> = {
  $mod: 'Ctrl',
  Control: 'Ctrl',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  ContextMenu: 'Menu',
  NumpadAdd: 'Num +',
  NumpadSubtract: 'Num −',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
};
const MAC_NAMES: Record<string, string | undefined> = {
  $mod: '⌘',
  Meta: '⌘',
  Control: '⌃',
  Alt: '⌥',
  Shift: '⇧',
};
const SYMBOLS: Record<string, string | undefined> = {
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Backquote: '`',
  Comma: ',',
  Period: '.',
  Slash: '/',
  Semicolon: ';',
  Quote: "'",
  Minus: '-',
  Equal: '=',
};

function partsOf(binding: string): string[] {
  return binding
    .split(/\b\+/)
    .map(
      (part) =>
        SYMBOLS[part] ??
        part.replace(/^(Key|Digit)(?=.$)/, '').replace(/^.$/, (letter) => letter.toUpperCase()),
    );
}

/** A binding as people write it: `$mod+Shift+KeyZ` is `Ctrl+Shift+Z`, or `⌘⇧Z` on a Mac. */
export function describeKeys(binding: string, mac = IS_MAC): string {
  return partsOf(binding)
    .map((part) => (mac ? MAC_NAMES[part] : undefined) ?? NAMES[part] ?? part)
    .join(mac ? '' : '+');
}

/** A binding as Electron's menus write it. */
export function acceleratorOf(binding: string): string {
  return partsOf(binding)
    .map((part) =>
      part
        .replace('$mod', 'CmdOrCtrl')
        .replace(/^Arrow/, '')
        .replace('+', 'Plus'),
    )
    .join('+');
}
