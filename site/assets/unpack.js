// Unpacks the WebAssembly that the page carries. It runs first, so that a worker can unpack each piece while the next is read.
"use strict";

/**
 * Compiles a module that is gzipped, and in pieces of base64. Its source is also a worker's, so it uses nothing outside itself.
 * @param {(pieces: ReadableStreamDefaultController<string>) => void} start supplies the pieces
 * @returns {Promise<WebAssembly.Module>}
 */
async function compilePacked(start) {
  const decoder = new TransformStream({ transform: (piece, bytes) => bytes.enqueue(fromBase64(piece)) });
  const unpacked = new ReadableStream({ start }).pipeThrough(decoder).pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));

  /** @param {string} base64 */
  function fromBase64(base64) {
    if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  }
}

/**
 * Starts a worker that compiles the module. If it fails, this thread does.
 * @returns {{take: () => void, finish: () => Promise<WebAssembly.Module>}} take is called by the script after each piece
 */
function startCompiler() {
  /** @type {Worker | undefined} */
  let worker;
  const answer = new Promise((resolve) => {
    const source = `(${compilePacked})((pieces) => { onmessage = ({ data }) => (data ? pieces.enqueue(data) : pieces.close()); })
      .then((module) => postMessage(module)).catch(() => postMessage(null));`;
    worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    worker.onmessage = worker.onmessageerror = worker.onerror = (/** @type {Event} */ event) => {
      event.preventDefault();
      worker?.terminate();
      resolve(event instanceof MessageEvent ? event.data : null);
    };
  }).catch(() => null);
  return {
    take: () => worker?.postMessage(document.currentScript?.previousElementSibling?.textContent),
    async finish() {
      worker?.postMessage(null);
      return (await answer) ?? compilePacked((pieces) => {
        document.querySelectorAll("#page-module > [type]").forEach((piece) => pieces.enqueue(piece.textContent ?? ""));
        pieces.close();
      });
    },
  };
}

const pageCompiler = document.getElementById("too-old")?.hidden ? startCompiler() : undefined;
