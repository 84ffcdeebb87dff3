/** The editor as the Worker serves it. `editor/bundle.js` writes the module. */
export const script: string;
export const style: string;
