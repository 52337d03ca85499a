// Unpacks the WebAssembly that the page carries. It runs first, so that a worker can unpack each piece while the next is read.
"use strict";

/**
 * Compiles a module that is gzipped, and in pieces. Its source is also a worker's, so it uses nothing outside itself.
 * Most of its time goes on touching fresh memory, so each chunk is given back at once, for the next to use.
 * @param {number} length the module's, in bytes
 * @param {(pieces: ReadableStreamDefaultController<BufferSource>) => void} start supplies the pieces
 * @returns {Promise<WebAssembly.Module>}
 */
async function compilePacked(length, start) {
  const module = new Uint8Array(length);
  let filled = 0;
  const filler = new WritableStream({
    /** @param {Uint8Array<ArrayBuffer>} chunk */
    write(chunk) {
      module.set(chunk, filled);
      filled += chunk.length;
      if (chunk.length === chunk.buffer.byteLength) chunk.buffer.transfer?.(0);
    },
  });
  await new ReadableStream({ start }).pipeThrough(new DecompressionStream("gzip")).pipeTo(filler);
  return WebAssembly.compile(module);
}

/** The value of each digit of Ascii85, by its character's code. The bundler writes "~" for "<". */
const digitValues = Uint8Array.from({ length: 128 }, (_, code) => (code === 126 ? 60 : code) - 33);

/**
 * @param {Element | null | undefined} piece holds Ascii85, in which five digits stand for four bytes
 * @returns {Uint8Array<ArrayBuffer>}
 */
function bytesOfPiece(piece) {
  const text = piece?.textContent ?? "";
  const digits = new Uint8Array(text.length + 4).fill(117, text.length); // a short last group is filled with "u"
  new TextEncoder().encodeInto(text, digits);
  const bytes = new DataView(digits.buffer); // they overwrite the digits that have been read
  for (let from = 0, to = 0; from < text.length; from += 5, to += 4) {
    let group = digitValues[digits[from]] * 85 + digitValues[digits[from + 1]];
    group = (group * 85 + digitValues[digits[from + 2]]) * 85 + digitValues[digits[from + 3]];
    bytes.setInt32(to, Math.imul(group, 85) + digitValues[digits[from + 4]] | 0);
  }
  return digits.subarray(0, Math.floor(text.length * 4 / 5));
}

/**
 * Starts a worker that compiles the module. If it fails, this thread does.
 * @param {number} length the module's, in bytes
 * @returns {{take: () => void, finish: () => Promise<WebAssembly.Module>}} take is called by the script after each piece
 */
function startCompiler(length) {
  /** @type {Worker | undefined} */
  let worker;
  const answer = new Promise((resolve) => {
    const source = `(${compilePacked})(${length}, (pieces) => { onmessage = ({ data }) => (data ? pieces.enqueue(data) : pieces.close()); })
      .then((module) => postMessage(module)).catch(() => postMessage(null));`;
    worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    worker.onmessage = worker.onmessageerror = worker.onerror = (/** @type {Event} */ event) => {
      event.preventDefault();
      setTimeout(() => worker?.terminate(), 1000); // freeing its memory now would slow the program's start
      resolve(event instanceof MessageEvent ? event.data : null);
    };
  }).catch(() => null);
  return {
    take() {
      const bytes = bytesOfPiece(document.currentScript?.previousElementSibling);
      worker?.postMessage(bytes, [bytes.buffer]);
    },
    async finish() {
      worker?.postMessage(null);
      return (await answer) ?? compilePacked(length, (pieces) => {
        document.querySelectorAll("#page-module > [type]").forEach((piece) => pieces.enqueue(bytesOfPiece(piece)));
        pieces.close();
      });
    },
  };
}

// When a connection drops, Chromium goes on waiting for the rest of the file, with no event and nothing painted.
const slowLoadTimer = setTimeout(() => {
  document.querySelector("link[rel=expect]")?.remove();
  document.getElementById("still-loading")?.removeAttribute("hidden");
}, 8000);
document.addEventListener("readystatechange", () => {
  clearTimeout(slowLoadTimer);
  document.getElementById("still-loading")?.setAttribute("hidden", "");
});

const pageCompiler = browserCanRun ? startCompiler(Number(document.getElementById("page-module")?.dataset.length)) : undefined;
