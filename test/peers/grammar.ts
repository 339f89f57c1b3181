// Prints the simulated inputs of the grammar peers:
//   node test/peers/grammar.ts | python test/peers/grammar-nltk.py > test/unit/grammar/fixtures/simulated-nltk.json
//   node test/peers/grammar.ts | python test/peers/grammar-diora.py > test/unit/grammar/fixtures/simulated-torch.json
import { grammarAsText } from '../../src-main/model/grammar-text.ts'
import { dioraCase, grammarCases } from '../unit/grammar/peer-cases.ts'

const grammars = grammarCases().map(({ grammar, messages }) => ({ text: grammarAsText(grammar), messages }))
const asList = (_key: string, value: unknown) => (value instanceof Float32Array ? [...value] : value)
console.log(JSON.stringify({ grammars, diora: dioraCase() }, asList))
