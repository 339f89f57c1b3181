<script setup lang="ts">
// The grammar browser: what a grammar holds on the left, and the tree of any message on the right.
import { computed, ref, watch } from 'vue'
import { grammarAsText } from '../../src-main/model/grammar-text.ts'
import { percent, scoreOfSet, wordClasses } from '../../src-main/model/grammars.ts'
import type { RunDetail, RunSummary } from '../../src-main/model/runs.ts'
import { saveFile } from '../charts/save.ts'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import { useArtifact } from '../stores/artifacts.ts'
import MessageList from './MessageList.vue'
import ParsePanel from './ParsePanel.vue'
import RuleList from './RuleList.vue'
import SampleList from './SampleList.vue'
import WordClassList from './WordClassList.vue'

const { run, detail } = defineProps<{ run: RunSummary; detail: RunDetail }>()
const outputs = computed(() => run.outputs.filter(({ kind }) => kind === 'grammar'))
const chosen = ref(0)
const output = computed(() => outputs.value[chosen.value] ?? outputs.value[0])
const grammar = useArtifact<'grammar'>(() => output.value)

type Page = 'rules' | 'classes' | 'messages' | 'uncovered' | 'samples'
const page = ref<Page>('rules')
const pages = computed((): Partial<Record<Page, string>> => ({
  rules: 'Rules',
  classes: 'Word classes',
  ...(grammar.value?.induction.length && { messages: 'Messages', uncovered: 'Not covered' }),
  samples: 'Samples',
}))

const message = ref('')
watch(grammar, (now) => (message.value = now?.induction.find(({ bits }) => bits !== null)?.text ?? ''))

const facts = computed(() => {
  if (!grammar.value) return []
  const { rules, induction, evaluation } = grammar.value
  const { coverage, bits } = scoreOfSet(evaluation.length > 0 ? evaluation : induction)
  const set = evaluation.length > 0 ? 'evaluation' : 'induction'
  return [
    [rules.length.toLocaleString('en-US'), 'Rules'],
    [wordClasses(grammar.value).length.toLocaleString('en-US'), 'Word classes'],
    ...(induction.length > 0 ? [[percent(coverage), `Coverage of the ${set} set`]] : []),
    ...(coverage > 0 ? [[bits.toFixed(1), 'Bits per covered message']] : []),
  ]
})

const save = (): void => saveFile(new Blob([grammarAsText(grammar.value!)]), output.value.name, 'pcfg')
</script>

<template>
  <div v-if="grammar" class="browser">
    <div class="top stack">
      <p>{{ detail.summary }}</p>
      <div class="row wrap facts">
        <select v-if="outputs.length > 1" v-model="chosen" aria-label="Grammar shown">
          <option v-for="({ name }, at) in outputs" :key="at" :value="at">{{ name }}</option>
        </select>
        <dl class="row grow facts">
          <div v-for="[value, label] in facts" :key="label">
            <dt class="note">{{ label }}</dt>
            <dd>{{ value }}</dd>
          </div>
        </dl>
        <button class="small" @click="save">Save as .pcfg</button>
      </div>
    </div>
    <div class="sides">
      <section class="stack lists" aria-label="Contents of the grammar">
        <SegmentedChoice v-model="page" label="List" :choices="pages" />
        <RuleList v-if="page === 'rules'" :key="output.output" :grammar="grammar" />
        <WordClassList v-else-if="page === 'classes'" :grammar="grammar" />
        <SampleList
          v-else-if="page === 'samples'"
          :grammar="grammar"
          :source="output"
          :first-seed="Number(detail.options.seed ?? 0)"
          @pick="message = $event"
        />
        <MessageList v-else :key="page" :grammar="grammar" :uncovered="page === 'uncovered'" @pick="message = $event" />
      </section>
      <ParsePanel v-model="message" class="grow" :grammar="grammar" />
    </div>
  </div>
</template>

<style scoped>
.browser {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.top {
  gap: 8px;
  padding: 12px 18px;
  border-bottom: 1px solid var(--line);
}
.facts {
  gap: 6px 24px;
}
select {
  max-width: 300px;
}
dd {
  font-size: 15px;
  font-weight: 650;
}
.sides {
  display: flex;
  flex: 1;
  min-height: 0;
}
.sides > * {
  gap: 8px;
  padding: 12px 18px;
}
.lists {
  flex: none;
  width: max(44%, 450px);
  border-right: 1px solid var(--line);
}
.lists > .segments {
  align-self: flex-start;
}
</style>
