// Grammars induced from a language. These shapes are saved in project files.

export interface Grammar {
  kind: 'grammar'
  /** Such as "41 rules". */
  description: string
}
