import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

type ButtonProps = Omit<ComponentProps<"button">, "class"> & {
  kind?: "primary" | "quiet";
  small?: boolean;
};

export function Button({ kind, small, ...rest }: ButtonProps): JSX.Element {
  const classes = ["button", kind, small && "small"].filter(Boolean).join(" ");
  return <button type="button" class={classes} {...rest} />;
}

/** Copies `text` to the clipboard, and says for a moment whether that worked. */
export function CopyButton(props: { text: string; children: ComponentChildren }): JSX.Element {
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(""), 4000);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(props.text);
      setOutcome("Copied");
    } catch {
      setOutcome("The browser refused. Select the text and copy it.");
    }
  }

  return (
    <span class="row">
      <Button small onClick={copy}>
        {props.children}
      </Button>
      <span class="hint" aria-live="polite">
        {outcome}
      </span>
    </span>
  );
}
