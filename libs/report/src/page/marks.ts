/** A route, bus or duty, and a stop or activity. See `Link`. */
export interface Target {
  key?: string;
  spot?: string;
}

export interface Marks {
  targetOf(node: EventTarget | null): Target;
  /** Moves the classes: `own` for the key's elements, `lit` for those related too, and `spot`. */
  light(target: Target): void;
  tipOf(target: Target): string | undefined;
}

export function indexMarks(): Marks {
  const elements = new Map<string, Element[]>();
  const tips = new Map<string, string>();
  const homes = new Map<string, string>();
  const add = (name: string, element: Element) => {
    if (!elements.has(name)) elements.set(name, []);
    elements.get(name)?.push(element);
  };
  for (const element of document.querySelectorAll<HTMLElement>(
    "[data-key],[data-spot]",
  )) {
    const { key, also, spot, tip } = element.dataset;
    for (const name of [key, spot, ...(also?.split(" ") ?? [])]) {
      if (name) add(name, element);
    }
    if (key) add(`own ${key}`, element);
    if (tip) tips.set(spot ?? key ?? "", tip);
    if (spot && key) homes.set(spot, key);
  }

  let lit: Target = {};
  const swap = (style: string, from = "", to = "") => {
    if (from === to) return;
    elements.get(from)?.forEach(({ classList }) => classList.remove(style));
    elements.get(to)?.forEach(({ classList }) => classList.add(style));
  };
  return {
    targetOf(node) {
      if (!(node instanceof Element)) return {};
      const read = (name: string) => node.closest(`[${name}]`)?.getAttribute(name);
      const spot = read("data-spot") ?? undefined;
      return { key: read("data-key") ?? homes.get(spot ?? ""), spot };
    },
    light(target) {
      swap("lit", lit.key, target.key);
      swap("own", `own ${lit.key}`, `own ${target.key}`);
      swap("spot", lit.spot, target.spot);
      document.body.classList.toggle("focused", target.key !== undefined);
      lit = target;
    },
    tipOf: ({ key, spot }) => tips.get(spot ?? key ?? ""),
  };
}
