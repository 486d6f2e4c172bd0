import { SLACK } from "../instance";

/** A node, and the time at which something can go on from it, or must reach it. */
export interface Terminal {
  readonly node: number;
  readonly time: number;
}

/** How a timeline adds to the network. */
export interface Wiring {
  /** A node at which one waits, at this time. */
  junction(time: number): number;
  /** From a source to a junction, from one junction to the next, and on to a target. */
  enter(source: number, junction: number): void;
  wait(junction: number, next: number): void;
  leave(junction: number, target: number): void;
}

interface Window {
  readonly node: number;
  /** Its targets are those from `first` to `end` − 1. */
  readonly first: number;
  readonly end: number;
}

/** For each source, the targets from its time to `width` later. Both are in order of time. */
export function findWindows(
  sources: readonly Terminal[],
  targets: readonly Terminal[],
  width: number,
): Window[] {
  let [first, end] = [0, 0];
  return sources.flatMap(({ node, time }) => {
    while (first < targets.length && targets[first].time < time - SLACK) first++;
    while (end < targets.length && targets[end].time <= time + width + SLACK) end++;
    return first < end ? [{ node, first, end }] : [];
  });
}

/**
 * Joins each source to just the targets in its window, by one path each, with a number of
 * arcs that is linear. The windows are taken in runs that all reach across one pivot. Before
 * the pivot a chain of junctions leads forwards to it, and after it another leads back.
 */
export function joinByTimeline(
  windows: readonly Window[],
  targets: readonly Terminal[],
  wiring: Wiring,
): void {
  for (let start = 0; start < windows.length;) {
    const pivot = windows[start].end;
    let stop = start;
    while (stop < windows.length && windows[stop].first < pivot) stop++;
    const run = windows.slice(start, stop);
    start = stop;

    let [junction, reach] = [-1, pivot];
    const grow = (from: number, to: number, time: number) => {
      const next = wiring.junction(time);
      if (junction >= 0) wiring.wait(next, junction);
      for (let at = from; at < to; at++) wiring.leave(next, targets[at].node);
      junction = next;
    };
    for (const { node, first } of run.toReversed()) {
      if (first < reach) grow(first, reach, targets[first].time);
      reach = first;
      wiring.enter(node, junction);
    }
    [junction, reach] = [-1, pivot];
    for (const { node, end } of run) {
      // No time passes on the way back: the arcs to the targets take it all.
      if (end > reach) grow(reach, end, targets[pivot].time);
      reach = end;
      if (junction >= 0) wiring.enter(node, junction);
    }
  }
}
