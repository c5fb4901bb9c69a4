/** Where a router keeps its store, out of the app's reach. */
export const STORE: unique symbol = Symbol()
