<script setup lang="ts">
// Where to go from the language in view.
import type { Ref } from '../../src-main/model/artifacts.ts'
import { saveFile } from '../charts/save.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { takeLanguage, type Wanted } from './taken-language.ts'

const props = defineProps<{
  source: Ref
  /** Null for a Language. */
  generation: Wanted | null
  /** The space that the map lies in. */
  space: Ref | null
  /** The map's options. */
  options: Record<string, unknown>
  hasAttributes: boolean
  hasTriangles: boolean
}>()
const lab = useLab()
const dialogs = useDialogs()
const errand = useErrand()

const spaces = (): Ref[] => (props.space ? [props.space] : [])
const own = (): Record<string, Ref[]> => ({
  chains: props.generation ? [props.source] : [],
  language: props.generation ? [] : [props.source],
})

/** What the map's space was built from, since it has the same items. */
const meanings = (): Ref[] => (props.space && lab.run(props.space.run)?.inputs.dissimilarities) || []

function analyse(analysis: string, inputs: Record<string, Ref[]>): void {
  dialogs.open = { name: 'analyse', analysis, inputs }
}

/** A language is measured at once, beside its own chains or the newest, unless its meanings must be asked for. */
async function measure(): Promise<void> {
  const fitting = meanings().length > 0 && { meanings: meanings() }
  if (props.generation) return analyse('chains', { chains: [props.source], mistakes: mistakes(), ...fitting })
  if (!fitting && !props.hasAttributes) return analyse('structure', { language: [props.source] })
  const newest = lab.outputsOf('chains').map(({ run, output }) => ({ run, output }))
  const chains = lab.run(props.source.run)?.inputs.chains ?? newest
  await lab.start([
    { analysis: 'structure', inputs: { language: [props.source], chains: chains.slice(-1), ...fitting } },
  ])
}

/** As when these chains were last measured. */
function mistakes(): Ref[] {
  const measured = lab.runs.findLast(
    ({ analysis, inputs }) => analysis === 'chains' && inputs.chains[0].run === props.source.run,
  )
  return measured?.inputs.mistakes ?? []
}

/** Triangles that have no space get one from the geometry that their map shows. */
async function testRegions(): Promise<void> {
  if (props.space || !props.hasTriangles)
    return analyse('word-regions', { ...own(), ...(props.space && { space: spaces() }) })
  const type = props.options.geometry ?? 15
  await lab.start([
    { key: 'geometry', analysis: 'geometry', inputs: own(), options: { types: [type] } },
    {
      key: 'space',
      analysis: 'mds',
      name: 'Space of the triangles’ geometry',
      inputs: { dissimilarities: [{ step: 'geometry', output: `type${type}` }] },
      options: { method: 'metric', dims: [2] },
    },
    { analysis: 'word-regions', inputs: { ...own(), space: [{ step: 'space', output: '2d' }] } },
  ])
}

const withLanguage = (next: (language: Ref) => void): Promise<void> =>
  errand.run('Taking the language', async (signal) => {
    lab.shownId = props.source.run // or the new run would come into view
    const language = props.generation ? await takeLanguage(props.source, props.generation) : props.source
    if (!signal.aborted) next(language)
  })

const findGrammar = (): Promise<void> =>
  withLanguage((language) => (dialogs.open = { name: 'wizard', wizard: 'grammar', inputs: { language: [language] } }))

async function keepMaps(): Promise<void> {
  const { generation } = props
  const which = generation && { chain: generation.chain, generations: [generation.generation] }
  await lab.start([
    { analysis: 'colour-map', inputs: { ...own(), space: spaces() }, options: { ...props.options, ...which } },
  ])
}

const exportFolders = (): Promise<void> =>
  errand.run('Packing', async (signal) => {
    const { zip } = await call('chain-data/export', { chains: props.source }, signal)
    saveFile(new Blob([Uint8Array.from(atob(zip), (letter) => letter.charCodeAt(0))]), 'chains', 'zip')
  })
</script>

<template>
  <div class="row wrap actions">
    <button class="small" @click="measure">{{ generation ? 'Measures and trends…' : 'Structure' }}</button>
    <button
      v-if="hasAttributes"
      class="small"
      @click="lab.start([{ analysis: 'compositionality', inputs: { language: [source] } }])"
    >
      Compositionality
    </button>
    <button class="small" @click="testRegions">
      {{ space || !hasTriangles ? 'Words as regions…' : 'Words as regions' }}
    </button>
    <button class="small" @click="findGrammar">Find a grammar…</button>
    <button
      v-if="generation"
      class="small"
      title="For any other analysis of languages"
      @click="withLanguage(({ run }) => (lab.shownId = run))"
    >
      Keep this language
    </button>
    <button class="small" title="As a figure in the project" @click="keepMaps">Keep this map</button>
    <button v-if="generation" class="small" title="In the format of the flatlanders study" @click="exportFolders">
      Export the folders
    </button>
  </div>
  <ErrandStatus :errand="errand" />
</template>

<style scoped>
.actions {
  gap: 6px;
}
</style>
