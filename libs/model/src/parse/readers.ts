// For input that another lib defines, so that its errors read like all others.
export { isRecord, readList, readRecord } from "./records";
export { readAmount, readBetween, readCount, readId, readText } from "./scalars";
export { type Reader, Site } from "./site";
