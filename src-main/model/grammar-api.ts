// See api.ts.
export const grammarRequests = {}

export type GrammarReplies = Record<never, never>
