import { signal } from "@preact/signals";

export const VIEW_IDS = ["test", "learn", "lab"] as const;
export type ViewId = (typeof VIEW_IDS)[number];

/** What the address's fragment says: `#VIEW` or `#VIEW?name=value&…`. */
export interface Route {
  view: ViewId;
  parameters: URLSearchParams;
}

function readRoute(): Route {
  const [name, ...query] = location.hash.slice(1).split("?");
  return {
    view: VIEW_IDS.find((id) => id === name) ?? "test",
    parameters: new URLSearchParams(query.join("?")),
  };
}

export const route = signal(readRoute());

/** How far down each view was when the reader left it. */
export const places = new Map<ViewId, number>();
// The browser would restore a place while the view that it belongs to is still hidden.
history.scrollRestoration = "manual";
addEventListener("hashchange", () => {
  places.set(route.value.view, scrollY);
  route.value = readRoute();
});
