// Keeps a hosted page loadable without a network. It asks the host first, so that a new release
// replaces the kept copy at once. It fetches nothing but the page, and takes no messages from it.

// The DOM's types lack a service worker's events.
interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** How long a silent network is waited for, when there is a copy to show. */
const PATIENCE_MS = 3000;
const FOLDER = new URL("./", location.href).href;
const PAGE = `${FOLDER}index.html`;
const CACHE = "arate";

async function keep(response: Response): Promise<void> {
  if (!response.ok) return;
  // Rebuilt, because a response that came by a redirect cannot answer a navigation.
  const copy = new Response(await response.blob(), { headers: response.headers });
  await (await caches.open(CACHE)).put(PAGE, copy);
}

async function freshOrKept(fresh: Promise<Response>): Promise<Response> {
  const kept = await caches.match(PAGE, { cacheName: CACHE }).catch(() => undefined);
  if (!kept) return fresh;
  return Promise.race([
    fresh.then(
      (response) => (response.status >= 500 ? kept : response),
      () => kept,
    ),
    new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept)),
  ]);
}

addEventListener("install", (event) => (event as WorkerEvent).waitUntil(fetch(PAGE).then(keep)));

addEventListener("fetch", (untyped) => {
  const event = untyped as WorkerEvent;
  const address = event.request.url.replace(/[?#].*/, "");
  if (event.request.mode !== "navigate" || (address !== FOLDER && address !== PAGE)) return;
  const fresh = fetch(event.request, { cache: "no-cache" });
  event.waitUntil(fresh.then((response) => keep(response.clone())).catch(() => undefined));
  event.respondWith(freshOrKept(fresh));
});
