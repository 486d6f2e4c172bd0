/** `wanted`, lengthened until it is not in `taken`, to which it is then added. */
export function claimId(wanted: string, taken: Set<string>): string {
  let id = wanted;
  while (taken.has(id)) id += "_";
  taken.add(id);
  return id;
}
