// See api.ts.
export const deviceRequests = {}

export type DeviceReplies = Record<never, never>
