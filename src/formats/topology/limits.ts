/** Of a topology file, once decompressed. */
export const MAX_TOPOLOGY_BYTES = 64 * 2 ** 20;
export const MAX_FILE_ROUTERS = 100_000;
/** As listed, before parallel links merge. */
export const MAX_FILE_LINKS = 1_000_000;
/** Of XML elements, GML lists, JSON values, and blocks in DOT and NED. */
export const MAX_NESTING = 100;
/** In a GML or JSON file, which is held whole as a tree. */
export const MAX_VALUES = 5_000_000;
/** In a format of one record a line. */
export const MAX_LINE_LENGTH = 65_536;
/** GraphML keys that have a default, and attributes of one thing in DOT. */
export const MAX_DEFAULTS = 100;
/** Turns of loops, and expressions that they work out, in a NED file. */
export const MAX_LOOP_STEPS = 5_000_000;
