import { indexMarks, type Target } from "./marks";
import { showSelection, showTip } from "./overlays";

const ROWS = ".lane, summary";

/** Pointing or focusing lights a thing everywhere. A click, a tap or Enter keeps it lit. */
export function enableLinking(): void {
  const marks = indexMarks();
  let selected: Target = {};
  const isEmpty = ({ key, spot }: Target) => !key && !spot;
  const point = (target: Target) => marks.light(isEmpty(target) ? selected : target);

  function select(target: Target, origin?: Element) {
    selected = target;
    marks.light(target);
    showSelection(marks.tipOf(target), target.key);
    const details = document.getElementById(target.key ?? "");
    // Opening a table above the one in use would move it from under the pointer.
    if (details instanceof HTMLDetailsElement && !origin?.closest(".ledger"))
      details.open = true;
    for (const chart of document.querySelectorAll<HTMLElement>(".gantt")) {
      const lane =
        chart.querySelector(".spot")?.closest<HTMLElement>(".lane") ??
        chart.querySelector<HTMLElement>(".lane.lit");
      if (lane && !chart.contains(origin ?? null))
        chart.scrollTop = lane.offsetTop - chart.clientHeight / 3;
    }
  }

  addEventListener("pointermove", (event) => {
    if (event.pointerType === "touch" || event.buttons) return;
    const target = marks.targetOf(event.target);
    point(target);
    const isTable = event.target instanceof Element && event.target.closest(".ledger");
    showTip(isTable ? undefined : marks.tipOf(target), event);
  });
  document.documentElement.addEventListener("pointerleave", () => {
    point({});
    showTip();
  });
  addEventListener("scroll", () => showTip(), true);
  addEventListener("focusin", ({ target }) => point(marks.targetOf(target)));
  addEventListener("focusout", () => point({}));

  addEventListener("click", (event) => {
    const origin = event.target;
    if (!(origin instanceof Element) || origin.closest(".zoom")) return;
    if (origin.closest(".selection button")) return select({});
    const key = origin.closest("a:not(.lane)")?.getAttribute("href")?.slice(1);
    if (key) return select({ key });
    if (origin.closest(".lane")) event.preventDefault();

    const target = marks.targetOf(origin);
    if (isEmpty(target) && !origin.closest(".map > svg")) return;
    const isAgain = target.key === selected.key && target.spot === selected.spot;
    const details = origin.closest("summary")?.closest("details");
    const isUndone = details ? details.open : isAgain;
    select(isUndone ? {} : target, origin);
  });

  addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      select({});
      showTip();
    }
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const row = document.activeElement;
    if (!step || !(row instanceof HTMLElement) || !row.matches(ROWS)) return;
    const rows = [
      ...(row.closest(".gantt, .ledger")?.querySelectorAll<HTMLElement>(ROWS) ?? []),
    ];
    const next = rows[rows.indexOf(row) + step] as HTMLElement | undefined;
    if (!next) return;
    event.preventDefault();
    if (next.matches(".lane")) [row.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  });
  // A chart is one stop for Tab, and the arrows move within it.
  document
    .querySelectorAll<HTMLElement>(".lane + .lane")
    .forEach((lane) => (lane.tabIndex = -1));
}
