export type * from "./instance";
