export { Button, CopyButton } from "./button.tsx";
export { Disclosure, ErrorInView, Notice, Step } from "./blocks.tsx";
export { download } from "./download.ts";
export { Checkbox, Field, SelectField, TextField } from "./field.tsx";
export { Figure, FigureNotes } from "./figure.tsx";
export type { LegendEntry } from "./legend.tsx";
export { Table } from "./table.tsx";
export type { PlotRecipe } from "./draw-plot.ts";
export { numberOrText } from "./typed-number.ts";
