// See errands.ts.
export const reportErrands = {}
