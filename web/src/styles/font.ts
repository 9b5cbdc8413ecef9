import font from "@fontsource-variable/source-sans-3/files/source-sans-3-latin-wght-normal.woff2?inline";

/** Made from bytes, since the page's policy admits no font from an address. */
export function addFont(): void {
  const bytes = Uint8Array.from(atob(font.slice(font.indexOf(",") + 1)), (letter) =>
    letter.charCodeAt(0),
  );
  document.fonts.add(new FontFace("Source Sans 3", bytes, { weight: "200 900" }));
}
