/** Imports one of Node's own modules. */
export declare const loadBuiltin: (name: string) => Promise<unknown>;
