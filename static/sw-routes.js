/* Part of the service worker. Files with a hash in their name come straight from its cache, without waking it. */
addEventListener('install', (event) => {
  // Where the browser has no such routes, or refuses them, the service worker answers as usual.
  event.addRoutes?.({ condition: { urlPattern: '_app/immutable/*' }, source: 'cache' })?.catch(() => {});
});
