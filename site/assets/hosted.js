// Only the hosted copy has this script.
"use strict";

if (location.protocol !== "file:") {
  addEventListener("load", () => navigator.serviceWorker?.register("service-worker.js").catch(() => {
    // The page works without it, though only online.
  }));
}
