/** By key, such as "+", "F3", "Shift+F3" or "Ctrl+o". Ctrl also stands for a Mac's Command. */
export type Shortcuts = Readonly<Record<string, () => void>>;

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isCommand = ctrlKey || metaKey;
  // A character such as "?" already says whether Shift is down.
  const shift = shiftKey && (key.length > 1 || (isCommand && /\p{L}/u.test(key))) ? "Shift+" : "";
  return `${isCommand ? "Ctrl+" : ""}${shift}${key.length > 1 ? key : key.toLowerCase()}`;
}

export function listenForShortcuts(current: () => Shortcuts): void {
  window.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || document.querySelector("dialog[open]")) return;
    const name = nameOf(event);
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
    const action = isTyping && !/^Ctrl|F3|Escape/.test(name) ? undefined : current()[name];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
