import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { copy } from "./clipboard.ts";

type ButtonProps = Omit<ComponentProps<"button">, "class"> & {
  kind?: "primary" | "quiet";
  small?: boolean;
};

export function Button({ kind, small, ...rest }: ButtonProps): JSX.Element {
  const classes = ["button", kind, small && "small"].filter(Boolean).join(" ");
  return <button type="button" class={classes} {...rest} />;
}

interface CopyProps {
  text: string;
  /** What a word processor pastes in place of `text`. */
  html?: string;
  /** For one of several buttons that read alike. */
  label?: string;
  children: ComponentChildren;
}

/** Copies to the clipboard, and says for a moment whether that worked. */
export function CopyButton({ text, html, label, children }: CopyProps): JSX.Element {
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(""), 4000);
    return () => clearTimeout(timer);
  }, [outcome]);

  const onClick = (): Promise<void> =>
    copy(text, html).then(
      () => setOutcome("Copied"),
      () => setOutcome("The browser refused. Select the text and copy it."),
    );

  return (
    <span class="row">
      <Button small aria-label={label} onClick={onClick}>
        {children}
      </Button>
      <span class="hint only-when-filled" aria-live="polite">
        {outcome || null}
      </span>
    </span>
  );
}
