// See api.ts.
import { z } from 'zod'
import type { StoredFile } from './artifacts.ts'
import type { Language } from './languages.ts'
import { files, ref } from './schemas.ts'

export const grammarRequests = {
  /** `options` are those of import-language. */
  'messages/preview': z.object({ files, options: z.record(z.string(), z.unknown()) }),
  'grammar/samples': z.object({
    grammar: ref,
    seed: z.int().nonnegative(),
  }),
}

/** What a file of messages was found to hold. */
export interface MessagesSummary {
  /** Such as "one message per line". */
  format: string
  symbols: Language['symbols']
  messages: number
  distinct: number
  /** Distinct symbols, or letters. */
  vocabulary: number
  shortest: number
  longest: number
  attributes: string[]
  examples: string[]
}

export interface MessagesPreview {
  file: StoredFile
  /** Null if the file cannot be read, and `problem` says why. */
  summary: MessagesSummary | null
  problem: string
  warnings: string[]
}

export interface GrammarReplies {
  /** Without the files that an import would skip. */
  'messages/preview': MessagesPreview[]
  'grammar/samples': string[]
}
