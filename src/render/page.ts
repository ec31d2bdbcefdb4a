export const GENERATOR = "x";
