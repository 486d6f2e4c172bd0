import { enableLinking } from "./linking";
import { enableZoom } from "./zoom";

document.documentElement.classList.add("has-script");
document.querySelectorAll<HTMLElement>(".map").forEach(enableZoom);
enableLinking();

// Paper cannot be clicked, so every table opens for it.
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll<HTMLDetailsElement>("details:not([open])");
  closed.forEach((details) => (details.open = true));
  const restore = () => closed.forEach((details) => (details.open = false));
  addEventListener("afterprint", restore, { once: true });
});
