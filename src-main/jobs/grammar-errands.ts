// See errands.ts.
export const grammarErrands = {}
