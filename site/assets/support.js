// Runs alone, in syntax that any browser can parse, so that an old one is told plainly.
if (!window.WebAssembly || !window.DecompressionStream || !window.HTMLDialogElement) {
  var tooOld = document.getElementById("too-old");
  if (tooOld) tooOld.removeAttribute("hidden");
}
