// The scanner reads what logs usually hold. Odd numbers, dates and each maker's words are the host's to know.

/** The answer to a `Question` about the text from `start` to `end`. It depends on nothing else. */
export declare function answer(question: i32, start: usize, end: usize): f64;

/**
 * The start of the day that the text before and after a time of day names, in seconds since 1970, or NaN.
 * `marksOfDay` then gives its `DayMark`s.
 */
export declare function startOfDay(before: usize, beforeEnd: usize, after: usize, afterEnd: usize, line: i32): f64;
export declare function marksOfDay(): i32;
