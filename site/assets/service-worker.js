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

service.addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/\/index\.html(?=$|[?#])/, "/");
  event.respondWith(caches.open(cacheName).then((cache) => cache.match(address, { ignoreSearch: true })).then((kept) => kept ?? fetch(event.request)));
});
