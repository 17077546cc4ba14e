import type { Bases, Reserve, Working } from "./types.js";

export type { Caution, Curve, Fund, Position, Result, Step } from "./types.js";

/** The ID of each basis, such as `taskforce-solvency`, then the name of each of the fund's own. */
export const bases: Bases;

/** The capital that one basis requires. */
export const reserve: Reserve;

/** Every step behind the reserve, in the order taken. The last is the result. */
export const working: Working;

/** Thrown for a fund with mistakes, or one with no finite reserve. Its message names each place and the fix. */
export class ResilienceError extends Error {
  /** The path of each entry at fault, such as `assets[2].rating`. */
  fields: string[];
}
