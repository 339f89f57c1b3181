// Agents that have learned to communicate. These shapes are saved in project files.

export interface Agents {
  kind: 'agents'
  /** Such as "a pool of 3". */
  description: string
}
