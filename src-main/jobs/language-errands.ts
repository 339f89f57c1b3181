// See errands.ts.
export const languageErrands = {}
