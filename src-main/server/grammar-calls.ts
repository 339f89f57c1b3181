import { offThread } from '../jobs/off-thread.ts'
import type { grammarRequests } from '../model/grammar-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function grammarCallsOf(lab: Lab): Pick<Calls, keyof typeof grammarRequests> {
  return {
    'messages/preview': (request, signal) =>
      offThread('previewMessages', request, {
        signal,
        readFile: (hash) => lab.readFile(hash),
        progress: (fraction) => lab.emit('event', { type: 'errand', fraction }),
      }),
    'grammar/samples'({ grammar, seed }, signal) {
      const [{ nonterminals, terminals, rules }] = lab.load('grammar', grammar)
      return offThread('sampleGrammar', { grammar: { nonterminals, terminals, rules }, seed }, { signal })
    },
  }
}
