import type { Analysis } from '../analysis.ts'
import { grammar } from './grammar.ts'
import { importGrammar } from './import-grammar.ts'
import { importLanguage } from './import-language.ts'
import { scoreGrammar } from './score-grammar.ts'

export const grammarAnalyses: Analysis[] = [importLanguage, importGrammar, grammar, scoreGrammar]
