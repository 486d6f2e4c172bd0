import type { DutyType } from "@colgen/model";

/** As "split (pieces 2, each 15-300, break 15-90, work up to 480, cost 50,000)". */
export function describeDutyType(type: DutyType): string {
  const limits = [
    range("pieces", type.minPieces, type.maxPieces),
    range("each", type.minPiece, type.maxPiece),
    range("break", type.minBreak, type.maxBreak),
    range("work", undefined, type.maxWork),
    range("duration", undefined, type.maxDuration),
    `cost ${(type.fixedCost ?? 0).toLocaleString("en")}`,
  ];
  return `${type.id} (${limits.filter(Boolean).join(", ")})`;
}

function range(name: string, least?: number, most?: number): string {
  if (least === undefined) return most === undefined ? "" : `${name} up to ${most}`;
  if (most === undefined) return `${name} from ${least}`;
  return least === most ? `${name} ${least}` : `${name} ${least}-${most}`;
}
