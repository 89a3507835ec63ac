// The module that holds caches and networks of them.
export { allocate, bytesUsed } from "../support/memory";
