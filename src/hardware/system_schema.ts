/** The part of the chip file that is about the whole chip's clock and its frameworks. */
export const systemFields = {};
