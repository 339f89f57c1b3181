export const domainNames = { in: 'in domain', out: 'out of domain', heldOut: 'held out only' }
