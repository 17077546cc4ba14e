/** A rate as a decimal, or a list of `[term, rate]`. */
export type Curve = number | [number, number][];

/** The manual's page on the fund document lists the other fields. */
export interface Position {
  kind: string;
  name?: string;
  value?: number;
  currency?: string;
  duration?: number;
  yield?: number;
  rating?: string;
  [field: string]: unknown;
}

/** A fund document. */
export interface Fund {
  format: number;
  name?: string;
  currency?: string;
  market: { real_yield: Curve; inflation: Curve; dividend_yield: number; rental_yield: number };
  assets: Position[];
  liabilities: Position[];
  [section: string]: unknown;
}

export interface Caution {
  /** What it is about, such as `unrated` or `no_credit`. */
  kind: string;
  message: string;
  /** How much more capital the other view would ask, in the document's own units; negative if less. */
  size: number;
  fix: string;
}

export interface Result {
  basis: string;
  /** Unrounded, in the document's own units. */
  amount: number;
  /** Whether every statutory fund's own surplus meets its own reserve. */
  covered: boolean;
  /** Whatever could change the conclusion, largest first. */
  cautions: Caution[];
  /** The assumptions and readings that bear on it. */
  notes: string[];
}

export interface Step {
  symbol: string;
  label: string;
  /** The position that it belongs to, unless it is the whole fund's. */
  position: string | null;
  value: number;
  unit: "amount" | "rate" | "years" | "factor";
  /** In symbols. An input has none. */
  formula: string | null;
  /** The formula with the numbers put in. */
  substitution: string | null;
  /** The earlier steps that the formula uses, by index. */
  operands: number[];
  source: string;
  remark: string | null;
}

export type Bases = (fund: Fund | string) => string[];
export type Reserve = (fund: Fund | string, basis: string) => Result;
export type Working = (fund: Fund | string, basis: string) => Step[];
