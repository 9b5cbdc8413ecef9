/** The script of a worker, with the core inside. The build replaces this module with one that has it. */
export declare const workerScript: string;
