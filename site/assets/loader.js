// Unpacks the WebAssembly that the page carries, and starts it.
"use strict";

/**
 * Compiles the module that is stored, gzipped and in base64, in the element with an id.
 * @param {string} id
 * @returns {Promise<WebAssembly.Module>}
 */
function compileModule(id) {
  const text = document.getElementById(id)?.textContent ?? "";
  const packed = Uint8Array.fromBase64 ? Uint8Array.fromBase64(text) : decodeBase64(text);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
}

/**
 * @param {string} text
 * @returns {Uint8Array<ArrayBuffer>}
 */
function decodeBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** @param {string} id the element that holds the message */
function showFailure(id) {
  document.documentElement.removeAttribute("data-ready");
  document.getElementById(id)?.removeAttribute("hidden");
}

async function startPage() {
  try {
    const go = new Go();
    pageModule = await compileModule("page-module");
    const instance = await WebAssembly.instantiate(pageModule, go.importObject);
    reservelab.memory = instance.exports.mem; // for the benchmarks
    await go.run(instance);
  } catch (error) {
    console.error(error);
  }
  showFailure("stopped"); // the program never ends of its own accord
}

if (document.getElementById("too-old")?.hidden) startPage();
