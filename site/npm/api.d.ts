/** Starts the engine. A program may load several labs, and none of them keeps Node.js alive while it is idle. */
export function load(options?: LoadOptions): Promise<Lab>;

export interface LoadOptions {
  /** The most workers that a long run may use. The default is one for each processor, up to 8. With 0, runs use the calling thread. */
  workers?: number;
  /** The address, the bytes or the compiled WebAssembly.Module of reservelab.wasm, if that file is not beside the package's scripts. */
  wasm?: string | object;
}

export interface RunOptions {
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is told the share of the run that is done, which rises from 0 to 1. If it throws, the run stops with that error. */
  onProgress?: (share: number) => void;
}

/** Every function of a lab rejects with an {@link InputError} if its input is bad. */
export interface Lab {
  /** Calculates a case, or the study that its key `study` describes. */
  run(source: Case, options?: RunOptions): Promise<Report>;
  /**
   * Gives the working of one number of a case, or of a report that this lab made. The name is a figure's key, an input's
   * path, or a cell as `table.column.row`, with rows counted from 1.
   */
  explain(source: Case | Report, name: string, options?: RunOptions): Promise<Working>;
  /**
   * Gives a copy of a case with one of your own files in it, as the command's `--contracts` and similar flags do. The file is
   * the text or the bytes of a CSV, TSV, xlsx or XTbML file. Any doubts about its data become warnings in the case's reports.
   */
  read<Given extends Case>(source: Given, kind: FileKind, file: string | Uint8Array | ArrayBuffer, options?: ReadOptions): Promise<Given>;

  /** Shows the figures for each value of one input, or each pair of values of two, in the table `what_if`. */
  vary(source: Case, options: VaryOptions): Promise<Report>;
  /** Shows which of some standard moves in the inputs matter most, in the table `stress`. */
  stress(source: Case, options?: StudyOptions): Promise<Report>;
  /** Explains the difference between two cases, one group of inputs at a time, in the table `steps`. */
  compare(from: Case, to: Case, options?: StudyOptions): Promise<Report>;
  /** Finds the input that gives a figure a target value, as the figure `solution`. It rejects if there is no one solution. */
  solve(source: Case, options: SolveOptions): Promise<Report>;
  /** Carries the contract through history and values it on each anniversary, in the table `replay`. */
  replay(source: Case, options: ReplayOptions): Promise<Report>;

  /** Gives a new copy of a built-in case. */
  example<Name extends keyof Examples>(name: Name): Promise<Case & Examples[Name]>;
  example(name: string): Promise<Case>;
  examples(): Promise<Example[]>;
  methods(): Promise<Method[]>;
  /** Lists the keys that a case may have, or only those in one method's form. A group comes before its own fields. */
  fields(method?: Case["method"]): Promise<Field[]>;
}

/** What a file holds. The command has a flag of each name. */
export type FileKind = "contracts" | "mortality" | "scale" | "returns" | "scenarios" | "curve" | "bonds" | "lapses" | "rates";

export interface ReadOptions {
  /** The name by which reports refer to the file. */
  name?: string;
  /** The answers to any questions that the file leaves open, as in `{ per: "thousand", "map.Deposit": "premium" }`. */
  choose?: Record<string, string | number>;
}

export interface StudyOptions extends RunOptions {
  /** The keys of the figures to study. The default is the method's headline figure. Only vary and replay take several. */
  figures?: readonly string[];
}

/** A value as a case holds it, such as 60 or "4%". */
export type Value = number | string | boolean;

export interface VaryOptions extends StudyOptions {
  /** One or two inputs with their values, as in `{ "basis.interest": ["3%", "4%"] }`, or as a case's `study.by` lists them. */
  by: Record<string, readonly Value[]> | readonly { path: string; values?: readonly Value[] }[];
}

export interface SolveOptions extends StudyOptions {
  /** The path of the input to solve for. */
  for: string;
  /** A figure and its target, as in `{ total_reserve: 90000 }`, or just the target of the method's headline figure. */
  until: Record<string, Rate> | Rate;
}

export interface ReplayOptions extends StudyOptions {
  /** The calendar year of the first return. */
  from_year: number;
  years: number;
}

/** The same report as `reservelab run --format json` writes. Its numbers are not rounded. */
export interface Report {
  version: number;
  method: Case["method"];
  title: string;
  /** The result in one sentence. */
  headline: string;
  figures: Record<string, number>;
  tables: Record<string, Table>;
  /** Notes that cast doubt on the figures. Show them wherever you show the figures. */
  warnings: string[];
  notes: string[];
}

export interface Table {
  title: string;
  columns: string[];
  /** A blank cell is null. */
  rows: (number | string | null)[][];
  /** The cells that the report points out, each as its row, counted from 0, and its column's key. */
  marks: [row: number, column: string][];
}

/** A figure, a cell or an input. */
export interface Item {
  /** The name by which to ask for its working. */
  name: string;
  label: string;
  help: string;
  /** What the number measures, such as "money" or "rate". */
  unit: string;
  value: number;
  /** The value as the page shows it. */
  text: string;
}

export interface Working extends Item {
  /** The part of the rule that the number comes from, or "". */
  source: string;
  /** The formula with the name of each number, or "" if there is no formula. */
  words: string;
  /** The formula with this case's numbers in it, or "". */
  numbers: string;
  /** Why the number has no formula, or "" if it has one. */
  remark: string;
  /** The numbers in the formula. */
  uses: Item[];
}

export interface Example {
  name: keyof Examples;
  method: Case["method"];
  title: string;
  summary: string;
}

export interface Method {
  key: Case["method"];
  name: string;
  summary: string;
  examples: (keyof Examples)[];
}

export interface Field {
  /** The key's place in a case, such as `contract.issue_age`, or `contract.withdrawals[].year` within a list. */
  path: string;
  label: string;
  help: string;
  kind: FieldKind;
  /** Whether it holds a list of such values. */
  series: boolean;
  unit?: string;
  min?: number;
  max?: number;
  default?: Value;
  options?: { value: string; label: string }[];
}

export interface Problem {
  /** The field, such as `contract.issue_age`, or "" if the problem is not in one field. */
  path: string;
  /** What is wrong, and how to fix it. */
  message: string;
}

/** The error for bad input. Its message has one line for each problem. */
export class InputError extends Error {
  constructor(problems: Problem[]);
  problems: Problem[];
}

/** A decimal such as 0.0125, or a percentage such as "1.25%". */
export type Rate = number | `${number}%`;
