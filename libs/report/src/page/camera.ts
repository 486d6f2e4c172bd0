import { measureScaleBar } from "../routing/scale-bar";

const MOST_ZOOM = 200;
/** Names show once no more than this many places are in view. */
const MOST_NAMES = 40;

export interface Camera {
  /** Zooms about a point of the screen, by default the map's middle, and pans by pixels. */
  move(factor: number, about?: { x: number; y: number }, pan?: [number, number]): void;
}

export function createCamera(map: HTMLElement, svg: SVGSVGElement): Camera {
  const { width, height } = svg.viewBox.baseVal;
  const places = [...svg.querySelectorAll(".label")].map((label) =>
    ["x", "y"].map((axis) => Number(label.getAttribute(axis))),
  );
  const toMap = () => svg.getScreenCTM()?.inverse() ?? new DOMMatrix();
  let [zoom, x, y] = [1, 0, 0];

  function draw() {
    svg
      .querySelector(".world")
      ?.setAttribute("transform", `translate(${x} ${y}) scale(${zoom})`);
    map.style.setProperty("--pixel", String(toMap().a));
    map.style.setProperty("--zoom", String(zoom));
    const inView = places.filter(
      ([left, top]) =>
        Math.abs(left * zoom + x - width / 2) < width / 2 &&
        Math.abs(top * zoom + y - height / 2) < height / 2,
    );
    map.classList.toggle("zoomed", zoom > 1);
    map.classList.toggle("named", zoom > 1 && inView.length <= MOST_NAMES);

    const { scale, kind } = map.dataset;
    const { path, label } = measureScaleBar(Number(scale) * zoom, kind === "globe");
    svg.querySelector(".scale-bar path")?.setAttribute("d", path);
    svg.querySelector(".scale-bar text")?.replaceChildren(label);
  }
  new ResizeObserver(draw).observe(svg);

  return {
    move(factor, about, [right, down] = [0, 0]) {
      const matrix = toMap();
      const fixed = about
        ? matrix.transformPoint(about)
        : { x: width / 2, y: height / 2 };
      const next = Math.min(MOST_ZOOM, Math.max(1, zoom * factor));
      const shift = (offset: number, centre: number, pan: number, size: number) => {
        const moved = centre - ((centre - offset) * next) / zoom + pan * matrix.a;
        return Math.min(0, Math.max(size * (1 - next), moved));
      };
      x = shift(x, fixed.x, right, width);
      y = shift(y, fixed.y, down, height);
      zoom = next;
      draw();
    },
  };
}
