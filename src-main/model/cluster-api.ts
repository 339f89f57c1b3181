// See api.ts.
export const clusterRequests = {}

export type ClusterReplies = Record<never, never>
