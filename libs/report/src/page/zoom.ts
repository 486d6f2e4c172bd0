import { createCamera, type Camera } from "./camera";

const STEP = 1.6;
const FACTORS: Partial<Record<string, number>> = {
  in: STEP,
  out: 1 / STEP,
  fit: 0,
  "+": STEP,
  "=": STEP,
  "-": 1 / STEP,
  "0": 0,
};
/** In pixels. */
const PANS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};
const WHEEL_PIXELS_TO_DOUBLE = 150;
/** A press that travels further is a drag, and not a click. */
const CLICK_PIXELS = 6;

export function enableZoom(map: HTMLElement): void {
  const svg = map.querySelector("svg") as SVGSVGElement;
  const camera = createCamera(map, svg);
  for (const button of map.querySelectorAll("button")) {
    const factor = FACTORS[button.dataset.zoom ?? ""] ?? 1;
    button.addEventListener("click", () => camera.move(factor));
  }

  svg.tabIndex = 0;
  svg.addEventListener("keydown", (event) => {
    const [factor, pan] = [FACTORS[event.key], PANS[event.key]];
    if ((factor === undefined && !pan) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    camera.move(factor ?? 1, undefined, pan);
  });
  // A plain wheel still scrolls the page. A trackpad's pinch comes with Ctrl.
  const onWheel = (event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    camera.move(2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), {
      x: event.x,
      y: event.y,
    });
  };
  svg.addEventListener("wheel", onWheel, { passive: false });
  enableDragging(svg, camera);
}

/** One pointer pans, and two pinch. */
function enableDragging(svg: SVGSVGElement, camera: Camera): void {
  const pressed = new Map<number, { x: number; y: number }>();
  let travelled = 0;
  svg.addEventListener("pointerdown", ({ pointerId, x, y, button }) => {
    if (button === 0) pressed.set(pointerId, { x, y });
    travelled = 0;
  });
  addEventListener("pointermove", ({ pointerId, x, y }) => {
    const last = pressed.get(pointerId);
    if (!last) return;
    const other = [...pressed.values()].find((point) => point !== last);
    pressed.set(pointerId, { x, y });
    travelled += Math.hypot(x - last.x, y - last.y);
    if (!other) return camera.move(1, undefined, [x - last.x, y - last.y]);
    const span = (from: typeof last) =>
      Math.hypot(from.x - other.x, from.y - other.y) || 1;
    camera.move(span({ x, y }) / span(last), other);
  });
  for (const end of ["pointerup", "pointercancel"] as const)
    addEventListener(end, ({ pointerId }) => pressed.delete(pointerId));
  svg.addEventListener("click", (event) => {
    if (travelled > CLICK_PIXELS) event.stopPropagation();
  });
}
