// What a game starts from: trained agents, or a space.
import { computed, ref, type ComputedRef, type Ref as Held } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { allOutputs, type RunSummary } from '../../src-main/model/runs.ts'
import { candidatesFor, lineageOf } from '../forms/inputs.ts'
import { useArtifact, useCompanion } from '../stores/artifacts.ts'
import { useLab } from '../stores/lab.ts'

export const plain = ({ run, output }: Ref): Ref => ({ run, output })

/** Agents that started from others play on their space, and are described by their item table. */
export function inheritedInput(run: RunSummary | undefined, key: 'space' | 'items'): Ref[] {
  const giver = lineageOf(run, useLab().runs).find(({ analysis, inputs }) => analysis === 'game' && inputs[key]?.length)
  return giver?.inputs[key].map(plain) ?? []
}

type Choices = { value: string; label: string }[]

interface Sources {
  pools: Choices
  spaces: Choices
  chosenPools: Held<string[]>
  chosenSpace: Held<string>
  inputs: ComputedRef<Record<'start' | 'space' | 'items', Ref[]>>
}

/** Of the `offered` inputs, only what the user was looking at is chosen. */
export function useSources(offered: Record<string, Ref[]>): Sources {
  const lab = useLab()
  // Refs are held as JSON, since the values of menus and boxes must be plain.
  const asValue = (one: Ref): string => JSON.stringify(plain(one))
  const choicesOf = (key: string): Choices =>
    candidatesFor({ ...lab.analysis('game')!.inputs[key], many: false }, lab.runs).map(({ refs, label }) => ({
      value: asValue(refs[0]),
      label,
    }))
  const inView = (key: string): Ref[] => offered[key]?.filter(({ run }) => run === lab.shown?.id) ?? []
  // Of a run that kept earlier states too, the last.
  const last = (one: Ref): Ref => (one.output === allOutputs ? { ...one, output: 'agents' } : one)
  const chosenPools = ref(inView('start').map(last).map(asValue))
  const chosenSpace = ref(inView('space').map(asValue)[0] ?? '')

  const start = computed(() => chosenPools.value.map((json) => JSON.parse(json) as Ref))
  const space = computed(() =>
    chosenSpace.value && start.value.length === 0 ? [JSON.parse(chosenSpace.value) as Ref] : [],
  )
  const content = useArtifact<'space'>(() => space.value[0])
  const categories = useCompanion('categories', () => content.value?.items)
  const items = computed(() => {
    if (start.value.length > 0) return inheritedInput(lab.run(start.value[0].run), 'items')
    return space.value.length > 0 && categories.value ? [categories.value.ref] : []
  })
  const inputs = computed(() => ({ start: start.value, space: space.value, items: items.value }))
  return { pools: choicesOf('start'), spaces: choicesOf('space'), chosenPools, chosenSpace, inputs }
}
