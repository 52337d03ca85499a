// The browser's Back button, which after a detour within the page comes back from it.
"use strict";

let onDetour = false;

function beginDetour() {
  // The page scrolls to where the detour began, which the browser's own restoring would undo.
  history.scrollRestoration = "manual";
  if (!onDetour) history.pushState("detour", "");
  onDetour = true;
}

/**
 * Following a link to a fragment also pops a state, but leaves that fragment in the address.
 * @param {() => void} back
 */
function watchDetours(back) {
  addEventListener("popstate", () => {
    if (!onDetour || history.state !== null || location.hash !== "") return;
    onDetour = false;
    back();
  });
}

Object.assign(reservelab, { beginDetour: guarded(beginDetour), watchDetours });
