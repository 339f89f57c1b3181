// See api.ts.
export const languageRequests = {}

export type LanguageReplies = Record<never, never>
