export const percent = (share: number): string => `${Math.round(100 * share)}%`

export const domainNames = { in: 'in domain', out: 'out of domain', heldOut: 'held out only' }
