import { signal } from "@preact/signals";

export const VIEW_IDS = ["test", "plan", "learn", "lab"] as const;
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
// Going back to an address with no fragment scrolls to the top before the change is announced, so
// the place is noted as the reader scrolls.
addEventListener("scroll", () => {
  if (readRoute().view === route.peek().view) places.set(route.peek().view, scrollY);
});
addEventListener("hashchange", () => (route.value = readRoute()));
