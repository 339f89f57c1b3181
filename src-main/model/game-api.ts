// See api.ts.
export const gameRequests = {}

export type GameReplies = Record<never, never>
