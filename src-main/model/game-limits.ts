/** Sizes past which a game is refused. docs/agents.md states them for users. */
export const gameLimits = {
  agents: 60,
  pools: 10,
  steps: 10_000_000,
  checks: 2_000,
  snapshots: 20,
  spaceItems: 2_000,
  /** Of all agents' weights and optimiser states, which are saved as one piece. */
  bytes: 400 * 2 ** 20,
  /** In the messages that are analysed. */
  bits: 50_000_000,
} as const

/** The options that shape an agent. A run that starts from trained agents takes theirs. */
export const inheritedOptions = [
  'sight',
  'network',
  'standardise',
  'words',
  'glove',
  'wordWidth',
  'bits',
  'hidden',
  'baselineHidden',
  'scoring',
  'firstMessage',
  'namedSpeakers',
  'optimiser',
] as const

/** On a space these too, or items that the agents had trained on could pass for held out. */
export const inheritedOnSpace = ['heldOutShare', 'worldSeed'] as const
