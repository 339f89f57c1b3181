// See errands.ts.
import type { MapRequest } from '../analyses/languages/explore.ts'
import type { StoredFile } from '../model/artifacts.ts'
import type { LanguageReplies } from '../model/language-api.ts'
import type { Chains } from '../model/languages.ts'
import type { Link } from './messages.ts'

export const languageErrands = {
  async previewChains(files: StoredFile[], link: Link): Promise<LanguageReplies['chain-data/preview']> {
    const { chainsInWords, readStoredChains } = await import('../analyses/languages/import-chains.ts')
    const { chains, warnings } = await readStoredChains(files, link)
    const triangles = chains.chains.every(({ generations }) => generations[0].static.every(({ triangle }) => triangle))
    return { summary: chainsInWords(chains), triangles, warnings }
  },

  async zipChains(chains: Chains): Promise<LanguageReplies['chain-data/export']> {
    const { zipSync } = await import('fflate')
    const { chainFolders } = await import('../formats/chains/write-folders.ts')
    const files = chainFolders(chains).map(([path, text]) => [path, new TextEncoder().encode(text)])
    return { zip: Buffer.from(zipSync(Object.fromEntries(files))).toString('base64') }
  },

  async languageMap(request: MapRequest): Promise<LanguageReplies['languages/map']> {
    const { exploredMap } = await import('../analyses/languages/explore.ts')
    return exploredMap(request)
  },
}
