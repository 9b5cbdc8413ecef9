// JavaScript, and copied as it is: tsc would wrap the name in a call, and so part it from the
// comments that tell bundlers to leave it alone. A name that they cannot follow keeps Node's
// modules out of pages.

/** @type {(name: string) => Promise<unknown>} */
export const loadBuiltin = (name) =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ `node:${name}`);
