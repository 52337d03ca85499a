// Frames the messages that pass to the engine, as Go's package wasm/internal/wire does.
import { pause } from "./platform.js";

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** The steps that the engine can be asked to take. A number from zero asks for a batch. */
export const steps = { merge: -2, try: -10, start: -11, answer: -12, list: -13, read: -14 };

const lengthSize = 4;
/** A million rows take too long to make without a pause. */
const rowsBetweenPauses = 50_000;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The error for bad input. */
export class InputError extends Error {
  /** @param {{path: string, message: string}[]} problems */
  constructor(problems) {
    super(problems.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join("\n"));
    this.name = "InputError";
    this.problems = problems;
  }
}

/**
 * Makes one message of several parts.
 * @param {(Uint8Array | string)[]} parts
 * @returns {Bytes}
 */
export function join(parts) {
  const encoded = parts.map((part) => (typeof part === "string" ? encoder.encode(part) : part));
  const message = new Uint8Array(encoded.reduce((size, part) => size + lengthSize + part.length, 0));
  const lengths = new DataView(message.buffer);
  let start = 0;
  for (const part of encoded) {
    lengths.setUint32(start, part.length, true);
    message.set(part, start + lengthSize);
    start += lengthSize + part.length;
  }
  return message;
}

/**
 * Makes a part of a count, in the form of Go's binary.AppendVarint.
 * @param {number} count
 */
export function numberPart(count) {
  const bytes = [];
  let rest = 2 * count;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Uint8Array.of(...bytes, rest);
}

/**
 * Returns the parts of the answer to a step, or throws its problems.
 * @param {Bytes} message
 * @returns {Bytes[]}
 */
export function readAnswer(message) {
  const lengths = new DataView(message.buffer, message.byteOffset, message.length);
  const parts = [];
  for (let start = 0; start < message.length; ) {
    const end = start + lengthSize + lengths.getUint32(start, true);
    parts.push(message.subarray(start + lengthSize, end));
    start = end;
  }
  if (parts[0].length > 0) {
    /** @type {{Path: string, Message: string}[]} */
    const problems = readJSON(parts[0]);
    throw new InputError(problems.map(({ Path, Message }) => ({ path: Path, message: Message })));
  }
  return parts.slice(1);
}

/** @param {Bytes} part */
export function readJSON(part) {
  return JSON.parse(decoder.decode(part));
}

/**
 * Reads a report or a working. A report's tables of numbers come after its JSON, each as a key and then its columns.
 * @param {Bytes[]} parts
 */
export async function readResult([json, ...rest]) {
  const result = readJSON(json);
  while (rest.length > 0) {
    const table = result.tables[decoder.decode(rest.shift())];
    // The copy aligns the numbers.
    const columns = rest.splice(0, table.columns.length).map((part) => new Float64Array(part.slice().buffer));
    const count = columns[0]?.length ?? 0;
    for (let first = 0; first < count; first += rowsBetweenPauses) {
      if (first > 0) await pause();
      addRows(table.rows, columns, Math.min(count, first + rowsBetweenPauses));
    }
  }
  return result;
}

/**
 * @param {unknown[][]} rows
 * @param {Float64Array[]} columns hold NaN for a blank cell
 * @param {number} count is the number of rows that there will then be
 */
function addRows(rows, columns, count) {
  for (let row = rows.length; row < count; row++) {
    const cells = new Array(columns.length);
    for (let i = 0; i < columns.length; i++) cells[i] = Number.isNaN(columns[i][row]) ? null : columns[i][row];
    rows.push(cells);
  }
}

/**
 * Writes a case as JSON. A number that JSON cannot hold becomes text, so that the engine's message can name it.
 * @param {any} source
 * @returns {string}
 */
export function writeCase(source) {
  /** @param {string} message */
  const refusal = (message) => new InputError([{ path: "", message }]);
  if (typeof source?.then === "function") throw refusal("the case is a promise. Put await before it.");
  if (typeof source !== "object" || source === null || Array.isArray(source)) {
    const given = source == null ? source : Array.isArray(source) ? "an array" : `a ${typeof source}`;
    throw refusal(`the case is ${given}. Give an object, such as one from example() or JSON.parse().`);
  }
  if ("headline" in source && "figures" in source) {
    throw refusal("this is a report. Give its case instead. Only explain() takes a report, and only as this lab returned it.");
  }
  try {
    return JSON.stringify(source, (_key, value) => {
      if (typeof value === "bigint") return Number(value);
      if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
      if (typeof value === "function") return "a function";
      return ArrayBuffer.isView(value) ? Array.from(/** @type {Float64Array} */ (value)) : value;
    });
  } catch (error) {
    throw refusal(`the case cannot be written as JSON: ${error}`);
  }
}
