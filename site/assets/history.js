// The browser's Back and Forward buttons. Each entry of its history holds the spot in the page that it stands for.
"use strict";

/**
 * An entry that holds no spot is a new tab's or a followed link's, and so is already the one for this spot.
 * @param {string} spot
 * @param {boolean} isStep
 */
function noteSpot(spot, isStep) {
  if (isStep && history.state !== null) history.pushState(spot, "");
  else history.replaceState(spot, "");
}

/** @param {(spot: string) => void} revisit */
function watchHistory(revisit) {
  addEventListener("popstate", ({ state }) => {
    if (typeof state === "string") revisit(state);
  });
}

Object.assign(reservelab, { noteSpot: guarded(noteSpot), watchHistory });
