// See errands.ts.
export const gameErrands = {}
