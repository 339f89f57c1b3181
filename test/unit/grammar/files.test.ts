import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { importLanguage } from '../../../src-main/analyses/grammar/import-language.ts'
import { readPcfg } from '../../../src-main/formats/messages/pcfg.ts'
import { tablesAsXlsx } from '../../../src-main/formats/write-table.ts'
import { Parser } from '../../../src-main/model/grammar-parser.ts'
import { rolesOf } from '../../../src-main/model/grammar-sets.ts'
import { symbolsOf } from '../../../src-main/model/grammar-symbols.ts'
import { grammarAsText } from '../../../src-main/model/grammar-text.ts'
import { table } from '../../../src-main/model/results.ts'
import { shapeOf } from '../../../src-main/science/grammar/metrics.ts'
import { run } from '../../support/run.ts'
import nltk from './fixtures/simulated-nltk.json' with { type: 'json' }
import { grammarCases } from './peer-cases.ts'
import { smallPcfg, stored } from './simulated.ts'

async function read(content: string | Uint8Array, name = 'simulated.txt', options = {}) {
  const { outputs, warnings } = await run(importLanguage, {}, { files: stored({ [name]: content }), ...options })
  return { ...outputs.language, warnings }
}

describe('plain messages', () => {
  test.each([
    ['clean', '1 2 3\n10 2\n1 2 3\n'],
    ['untidy', '\ufeff\r\n 1  2\t3 \r\n\r\n10\u00a02\r1 2 3\x1a'],
    ['UTF-16', Buffer.from('\ufeff1 2 3\r\n10 2\r\n1 2 3', 'utf16le')],
    ['compressed', gzipSync('1 2 3\n10 2\n1 2 3\n')],
    ['Python lists', '[1, 2, 3]\n[10, 2]\n[1, 2, 3]\n'],
    ['cells', '1,2,3\n10,2,\n1,2,3\n'],
    ['headed', 'message\n1 2 3\n10 2\n1 2 3\n'],
  ])('%s', async (_, content) => {
    expect(await read(content)).toMatchObject({ messages: ['1 2 3', '10 2', '1 2 3'], symbols: 'spaced', items: [] })
  })

  test('symbols are opaque', async () => {
    const messages = ['[ " a A', '# top TOP * @', 'the word , he said ; yes', '語 😀 שלום .', '1 , 2']
    expect((await read(messages.join('\n'))).messages).toEqual(messages)
  })

  test('words are told from symbols', async () => {
    expect((await read('kazizui\nword\nfó ma\n')).symbols).toBe('letters')
    expect((await read('12\n7\n')).symbols).toBe('spaced')
  })

  test.each([
    ['\n \n', 'empty.txt', /“empty.txt” holds no messages/],
    ['%PDF-1.4', 'paper.txt', /is a PDF document/],
    [smallPcfg, 'rules.txt', /holds a grammar/],
    ['id,text\n1,a b\n', 'other.csv', /no column called “message” or “word”.*“id” and “text”/],
    ['item,word\n1,"abc\n', 'open.csv', /“open.csv” cannot be read. A quotation mark in row 2/],
  ])('refuses %j', (content, name, message) => expect(read(content, name)).rejects.toThrow(message))
})

describe('EGG dumps', () => {
  test('the external game', async () => {
    const dump = 'Namespace(vocab_size=5)\n{"loss": 0.1, "mode": "train"}\n1.0 0.0;3 2 0 4;1;1\n0.0 2.5;4 4 1 0;0;1\n'
    expect(await read(dump)).toMatchObject({
      messages: ['3 2', '4 4 1'],
      items: ['1 0', '0 2.5'],
      attributes: [
        { name: 'input 1', values: ['1', '0'] },
        { name: 'input 2', values: ['0', '2.5'] },
      ],
      warnings: [],
    })
    expect((await read(dump, 'fixed.txt', { zeroEnds: false })).messages).toEqual(['3 2 0 4', '4 4 1 0'])
    expect((await read('1 0;0;1;1\n0 1;3;0;0\n')).messages).toEqual(['0', '3'])
  })

  test.each(['1 0\t3 2 0\t1\t1\n', '1 0,3 2 0,1,1,\n', '"1 0";"3 2 0";"1";"1";\n'])(
    'saved again by a spreadsheet: %j',
    async (dump) => expect(await read(dump)).toMatchObject({ messages: ['3 2'], items: ['1 0'] }),
  )

  test.each(['1;3;2;1', '1\t3\t2\t1', '[1, 3, 2, 1]', '1.0,3.0,2.0,1.0'])('%j is no trial', async (line) => {
    expect((await read(line)).messages).toEqual(['1 3 2 1'])
  })

  test('the objects game', async () => {
    const dump =
      'Namespace(n_distractors=1)\n1,2 -> 1,2;3,1 -> 5,7,0 -> 0 (label=0)\n3,1 -> 2,2;3,1 -> 0 -> 1 (label=1)\nend\n'
    const { messages, items, warnings } = await read(dump)
    expect([messages, items]).toEqual([
      ['5 7', ''],
      ['1 2', '3 1'],
    ])
    expect(warnings).toEqual([expect.stringMatching(/1 line in which no trial/)])
  })
})

describe('tables', () => {
  const expected = {
    messages: ['kazi', 'fo,ma'],
    symbols: 'letters',
    items: ['t1', 't2'],
    attributes: [{ name: 'colour', values: ['red', null] }],
  }
  test.each([
    'item,word,colour\nt1,kazi,red\nt2,"fo,ma",NA\n',
    'Words\n\ncolour;Word;Item\nred;kazi;t1\n;fo,ma;t2\n;;\n',
    'stimulus\tmessage\tcolour\nt1\tkazi\tred\nt2\tfo,ma\t\n',
  ])('%j', async (content) => expect(await read(content, 'simulated.csv')).toMatchObject(expected))

  test('a workbook, with a column that is named by the user', async () => {
    const rows = [
      { item: 't1', said: 'kazi', colour: 'red' },
      { item: 't2', said: 'fo,ma' },
    ]
    const sheet = table({ name: 'a', title: 'a' }, { item: '', said: '', colour: '' }, rows)
    expect(await read(await tablesAsXlsx([sheet]), 'simulated.xlsx', { column: 'Said' })).toMatchObject(expected)
  })
})

test('file names give each set its part', () => {
  const names = ['a.txt', 'a_eval.txt', 'A_full.txt', 'b_orig.txt', 'c_eval.txt', 'd_eval.txt', 'd_full.txt']
  expect(rolesOf(names).join(' ')).toBe('induction evaluation full induction induction evaluation induction')
})

test('words are split into letters or syllables', () => {
  expect(symbolsOf('ke\u0301 👩‍🔬', 'letters')).toEqual(['k', 'e\u0301', '👩‍🔬'])
  const words = ['kazizui', 'pinkashi', 'atróyo', 'mm', 'молоко', 'ひらがな']
  expect(words.map((word) => symbolsOf(word, 'syllables').join('.'))).toEqual([
    ...['ka.zi.zui', 'pin.ka.shi', 'a.tró.yo', 'mm', 'мо.ло.ко', 'ひ.ら.が.な'],
  ])
})

describe('.pcfg files', () => {
  test.each(grammarCases().map((one, at) => ({ ...one, peer: nltk.grammars[at], at })))(
    'NLTK loads what we write, and finds parses of the same probability ($at)',
    ({ grammar, messages, peer }) => {
      expect(grammarAsText(grammar)).toBe(peer.text)
      expect(grammar.rules).toHaveLength(peer.rules)
      const reread = readPcfg('simulated.pcfg', peer.text)
      expect(grammarAsText(reread)).toBe(peer.text)
      for (const parser of [new Parser(grammar), new Parser(reread)]) {
        const rounded = (bits: number | null) => bits?.toFixed(8)
        expect(messages.map((message) => rounded(parser.bits(message)))).toEqual(peer.bits.map(rounded))
      }
    },
  )

  test('TOP starts wherever it stands, and exponents are read', () => {
    const grammar = readPcfg('a.pcfg', "# note\nA -> 'a' [5e-05] | \\\n 'b' [0.99995]\r\nTOP->A A [1]")
    expect(new Parser(grammar).bits(['a', 'b'])).toBeCloseTo(-Math.log2(5e-5 * 0.99995), 9)
    expect(shapeOf(readPcfg('a.pcfg', "TOP -> 'a' [1.0]"))).toMatchObject({ groups: 0, groupsPerNominal: NaN })
  })

  test.each([
    ['1 2 3', /line 1: It is not a rule/],
    ["TOP -> 'a' [1]\nA -> 'b'", /line 2: A rule lacks a probability/],
    ["TOP -> 'a' [0.4]", /“TOP” add up to 0.400/],
    ['TOP -> A B [1.0]', /no rules for “A” and “B”/],
    ["TOP -> 'a [1.0]", /“'” has no place/],
    ['', /holds no rules/],
  ])('refuses %j', (text, message) => expect(() => readPcfg('a.pcfg', text)).toThrow(message))
})
