// Keeps the hosted copy working offline. Each build has a cache of its own, named by the bundler.
"use strict";

const service = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies may share one origin, so a cache's name starts with its own folder.
const cachePrefix = "reservelab " + service.registration.scope + " ";
const cacheName = cachePrefix + "BUILD_ID";
const siteFiles = ["./", "manifest.webmanifest", "icon.svg"];

service.addEventListener("install", (event) => {
  const fresh = siteFiles.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(fresh)).then(() => service.skipWaiting()));
});

// The page is one file, so a tab that is open on the old build needs nothing more from its cache.
service.addEventListener("activate", (event) => {
  event.waitUntil((async () => {
    for (const name of await caches.keys()) {
      if (name.startsWith(cachePrefix) && name !== cacheName) await caches.delete(name);
    }
    await service.clients.claim();
  })());
});

/** The milliseconds for which a doubtful connection may keep the kept copy waiting. */
const patience = 2000;

/**
 * Prefers the server's copy, so that a new build shows at once.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function respond(request) {
  const kept = await caches.match(request.url.replace(/\/index\.html(?=$|[?#])/, "/"), { cacheName, ignoreSearch: true });
  if (!kept) return fetch(request);
  const fresh = fetch(request.url, { cache: "no-cache" }).then((answer) => (answer.ok && !answer.redirected ? answer : kept), () => kept);
  return Promise.race([fresh, new Promise((done) => setTimeout(done, patience, kept))]);
}

service.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
