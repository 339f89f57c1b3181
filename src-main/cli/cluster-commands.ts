import type { Command } from 'commander'

export const clusterCommands: Command[] = []
