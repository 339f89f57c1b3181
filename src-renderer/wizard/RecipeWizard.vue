<script setup lang="ts">
// Fills in a recipe: one page per ingredient, then its options.
import { computed, ref, shallowRef } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import AppIcon from '../components/AppIcon.vue'
import ErrandStatus from '../components/ErrandStatus.vue'
import ProjectPathField from '../components/ProjectPathField.vue'
import { call } from '../engine.ts'
import OptionsForm from '../forms/OptionsForm.vue'
import { useErrand } from '../loading.ts'
import RecipeEstimate from '../mapping/RecipeEstimate.vue'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { isPicture } from './chosen-files.ts'
import DataSource from './DataSource.vue'
import FileDrop from './FileDrop.vue'
import { dataFormats, pictureFormats } from './formats.ts'
import PictureSource from './PictureSource.vue'
import { usePendingSource } from './source.ts'
import StudyFiles from './StudyFiles.vue'

const props = defineProps<{ name: string; files?: File[] }>()
const lab = useLab()
const dialogs = useDialogs()
const errand = useErrand()

const recipe = lab.app!.recipes.find(({ name }) => name === props.name)!
const sources = Object.fromEntries(recipe.ingredients.map(({ key, kind }) => [key, usePendingSource(kind)]))
const pages = [
  ...(recipe.study ? [{ key: 'study', label: 'The study' }] : []),
  ...recipe.ingredients.filter(({ rare }) => !rare),
  { key: 'options', label: 'Options' },
  ...recipe.ingredients.filter(({ rare }) => rare),
]
const optionsAt = pages.findIndex(({ key }) => key === 'options')
const at = ref(0)
const ingredient = computed(() => recipe.ingredients.find(({ key }) => key === pages[at.value].key))
const source = computed(() => ingredient.value && sources[ingredient.value.key])
const options = shallowRef<Record<string, unknown>>({})

/** Pictures go to their own page, whichever page they arrive on. */
function take(files: File[], key: string): void {
  if (files.some(isPicture) && key !== 'pictures') void sources.pictures?.add(files.filter(isPicture))
  const wanted = files.filter((file) => isPicture(file) === (key === 'pictures'))
  if (wanted.length > 0) void sources[key].add(wanted)
  else if (key === 'pictures')
    sources[key].errand.problem = `There are no pictures among those files. Choose ${pictureFormats}`
}
if (props.files) take(props.files, recipe.ingredients[0].key)

function lackingFor(key: string): string {
  const { optional } = recipe.ingredients.find((one) => one.key === key) ?? {}
  const one = sources[key]
  return !one || (optional && one.files.length === 0 && !one.errand.doing) ? '' : one.lacking
}
const unready = computed(() => recipe.ingredients.find(({ key }) => lackingFor(key)))
const last = computed(() => at.value === optionsAt)
const hint = computed(() =>
  last.value && unready.value
    ? `${unready.value.label}: ${lackingFor(unready.value.key)}`
    : lackingFor(pages[at.value].key),
)

const path = ref('')
const filled = computed(() => ({
  recipe: recipe.name,
  sources: Object.fromEntries(Object.entries(sources).map(([key, one]) => [key, one.source()])),
  options: options.value,
}))

const start = (): Promise<void> =>
  errand.run('Saving', async () => {
    const { show } = await call('recipes/start', {
      ...filled.value,
      createAt: lab.project ? undefined : path.value,
    })
    lab.shownId = show
    dialogs.close()
  })
</script>

<template>
  <AppDialog :title="recipe.title" :large="pages.length > 1">
    <template v-if="pages.length > 1" #list>
      <ol>
        <li v-for="({ key, label }, index) in pages" :key="key" :class="{ apart: index === optionsAt + 1 }">
          <h3 v-if="index === optionsAt + 1" class="caption">Only for placing pictures</h3>
          <button class="entry" :aria-current="index === at" @click="at = index">
            <span class="grow">{{ label }}</span>
            <template v-if="sources[key]?.files.length">
              <AppIcon v-if="!sources[key].lacking" class="tick" name="tick" />
              <span v-else-if="!sources[key].errand.doing" class="badge caution">Check</span>
            </template>
          </button>
        </li>
      </ol>
    </template>

    <template v-if="ingredient && source">
      <p class="muted">{{ ingredient.optional ? 'Optional. ' : '' }}{{ ingredient.help }}</p>
      <template v-if="source.files.length === 0">
        <ErrandStatus :errand="source.errand" />
        <FileDrop
          v-if="!source.errand.doing"
          :what="`the ${ingredient.label.toLowerCase()}`"
          :formats="ingredient.kind === 'pictures' ? pictureFormats : dataFormats"
          :paste="ingredient.kind !== 'pictures'"
          @chosen="take($event, ingredient.key)"
        />
      </template>
      <PictureSource
        v-else-if="ingredient.kind === 'pictures'"
        :source="source"
        :items="sources.ratings.preview?.understood?.items"
        @more="take($event, ingredient.key)"
      />
      <DataSource
        v-else
        :key="ingredient.key"
        :source="source"
        :rated="sources.ratings.preview?.understood?.items"
        @more="take($event, ingredient.key)"
      />
    </template>
    <StudyFiles v-else-if="!last" :recipe="recipe" :sources="sources" @done="at = 1" @skip="at = 1" />
    <form v-else id="recipe" class="options stack" @submit.prevent="start">
      <p v-if="!recipe.study && recipe.about">{{ recipe.about }}</p>
      <ProjectPathField v-if="!lab.project" v-model="path" :suggestion="recipe.projectName" />
      <OptionsForm v-if="pages.length > 1" v-model="options" :fields="recipe.options" />
      <ErrandStatus :errand="errand" />
    </form>

    <template #buttons>
      <span class="note grow">{{ hint }}<RecipeEstimate v-if="last && !unready" :filled="filled" /></span>
      <button v-if="at > 0 && at <= optionsAt" @click="at--">Back</button>
      <button v-if="last" key="start" class="primary" form="recipe" :disabled="!!unready || !!errand.doing">
        Build the spaces
      </button>
      <button v-else-if="at > optionsAt" key="done" class="primary" :disabled="!!hint" @click="at = optionsAt">
        Done
      </button>
      <button v-else-if="source" key="next" class="primary" :disabled="!!hint" @click="at++">
        {{ ingredient?.optional && source.files.length === 0 ? 'Skip' : 'Next' }}
      </button>
      <button v-else key="cancel" @click="dialogs.close">Cancel</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.options {
  max-width: 560px;
}
.apart {
  margin-top: 10px;
  padding-top: 10px;
  border-top: 1px solid var(--line);
}
.caption {
  padding: 2px 8px;
}
.tick {
  color: var(--good);
}
</style>
