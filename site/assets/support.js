// Runs alone, in syntax that any browser can parse, so that an old one is told plainly.
// The bytes are a module whose one function type takes a vector, which the kernels need.
if (!window.WebAssembly || !window.DecompressionStream || !window.HTMLDialogElement ||
  !WebAssembly.validate(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0]))) {
  var tooOld = document.getElementById("too-old");
  if (tooOld) tooOld.removeAttribute("hidden");
}
