/** Pixels between the tip and the pointer. */
const CLEARANCE = 14;

export function showTip(text?: string, { clientX = 0, clientY = 0 } = {}): void {
  const tip = document.querySelector(".tip") as HTMLElement;
  tip.hidden = text === undefined;
  if (text === undefined) return;
  tip.textContent = text;
  const { clientWidth, clientHeight } = document.documentElement;
  const left = Math.min(clientX + CLEARANCE, clientWidth - tip.offsetWidth - CLEARANCE);
  const fitsBelow = clientY + 2 * CLEARANCE + tip.offsetHeight < clientHeight;
  const top = fitsBelow ? clientY + CLEARANCE : clientY - CLEARANCE - tip.offsetHeight;
  tip.style.translate = `${Math.max(0, left)}px ${top}px`;
}

/** The bar is what a finger or a screen reader gets in place of the tip. */
export function showSelection(text?: string, key?: string): void {
  const bar = document.querySelector(".selection") as HTMLElement;
  const [status, details] = bar.children;
  bar.hidden = text === undefined;
  status.textContent = text ?? "";
  details.toggleAttribute("hidden", key === undefined);
  details.setAttribute("href", `#${key ?? ""}`);
}
