import { quote } from "../parse/wording";
import type { Move } from "../transit-plan";

export function tripsOf(move: Move): string[] {
  switch (move.kind) {
    case "pull-out":
      return [move.to];
    case "segment":
      return [move.trip];
    case "link":
      return [move.from, move.to];
    case "pull-in":
      return [move.from];
  }
}

export function nameMove(move: Move): string {
  switch (move.kind) {
    case "pull-out":
      return `the pull-out to trip ${quote(move.to)}`;
    case "segment":
      return `segment ${move.index} of trip ${quote(move.trip)}`;
    case "link":
      return `the link from trip ${quote(move.from)} to ${quote(move.to)}`;
    case "pull-in":
      return `the pull-in from trip ${quote(move.from)}`;
  }
}
