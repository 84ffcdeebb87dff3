// LiquidJS's types ask for Node's. `core` and `worker` find these empty ones first, so a Node API there is an error.
export {};
