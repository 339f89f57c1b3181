// See errands.ts.
export const chainErrands = {}
