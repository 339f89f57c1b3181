// See errands.ts.
import type { Request } from '../model/api.ts'
import type { MessagesPreview } from '../model/grammar-api.ts'
import type { Pcfg } from '../model/grammars.ts'
import type { Link } from './messages.ts'

export const grammarErrands = {
  async previewMessages(request: Request<'messages/preview'>, link: Link): Promise<MessagesPreview[]> {
    const { previewMessages } = await import('../analyses/grammar/import-language.ts')
    return previewMessages(request, link)
  },

  async sampleGrammar({ grammar, seed }: { grammar: Pcfg; seed: number }): Promise<string[]> {
    const { samplesOf } = await import('../analyses/grammar/contents.ts')
    return samplesOf(grammar, seed)
  },
}
