import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Footer } from "./footer.tsx";
import { OfflineButton } from "./offline-copy.tsx";
import { places, route, VIEW_IDS, type ViewId } from "./route.ts";
import { VIEWS } from "./views.tsx";

function Header({ current }: { current: ViewId }): JSX.Element {
  return (
    <header class="site-header">
      <span class="brand">
        <svg viewBox="0 0 24 24" aria-hidden="true" fill="var(--treated)">
          <circle cx="6" cy="6" r="5" />
          <circle cx="18" cy="6" r="5" />
          <circle cx="6" cy="18" r="5" />
          <circle cx="18" cy="18" r="4" fill="none" stroke="var(--control)" stroke-width="2" />
        </svg>
        arate
      </span>
      <nav aria-label="Views">
        {VIEW_IDS.map((id) => (
          <a key={id} href={`#${id}`} aria-current={id === current ? "page" : undefined}>
            {VIEWS[id].label}
          </a>
        ))}
      </nav>
      <OfflineButton />
    </header>
  );
}

export function App(): JSX.Element {
  const current = route.value.view;
  const main = useRef<HTMLElement>(null);
  // A view is built when first opened and then only hidden, so that its work is kept.
  const opened = useRef(new Set<ViewId>()).current.add(current);

  useLayoutEffect(() => {
    document.title = `arate: ${VIEWS[current].title}`;
    if (opened.size === 1) return;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, places.get(current) ?? 0);
  }, [current]);

  return (
    <>
      <Header current={current} />
      <main ref={main} tabIndex={-1}>
        {[...opened].map((id) => {
          const { View } = VIEWS[id];
          return (
            <div key={id} class={id === "test" ? "view" : "view page"} hidden={id !== current}>
              <View />
            </div>
          );
        })}
      </main>
      <Footer />
    </>
  );
}
