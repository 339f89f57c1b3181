<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, type VNodeChild } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import { useDialogs } from '../stores/dialogs.ts'
import { nodesOf } from './markdown.ts'
import { contents, search, tokensOf } from './pages.ts'

const { page } = defineProps<{ page?: string }>()
const dialogs = useDialogs()
const file = ref(page ?? 'README.md')
const query = ref('')
const article = useTemplateRef('article')
const listed = computed(() => (query.value.trim() ? [{ heading: 'Found in', pages: search(query.value) }] : contents))

async function follow(link: string): Promise<void> {
  const [target, anchor] = link.split('#')
  file.value = target || file.value
  await nextTick()
  const heading = [...(article.value?.querySelectorAll<HTMLElement>('[data-anchor]') ?? [])].find(
    ({ dataset }) => dataset.anchor === anchor,
  )
  if (heading) heading.scrollIntoView()
  else article.value?.parentElement?.scrollTo(0, 0)
}

const ManualPage = (): VNodeChild => nodesOf(tokensOf(file.value) ?? [], follow)
</script>

<template>
  <AppDialog title="Manual" large>
    <template #list>
      <div class="stack pages">
        <input v-model="query" type="search" aria-label="Search the manual" placeholder="Search the manual" autofocus />
        <section v-for="{ heading, pages } in listed" :key="heading">
          <h3 class="caption">{{ heading }}</h3>
          <button
            v-for="one in pages"
            :key="one.file"
            class="entry"
            :aria-current="one.file === file"
            @click="follow(one.file)"
          >
            {{ one.title }}
          </button>
          <p v-if="pages.length === 0" class="note">No page has all of those words.</p>
        </section>
        <button @click="dialogs.open = { name: 'help' }">Guide to the analyses</button>
      </div>
    </template>
    <article ref="article" class="stack" tabindex="0"><ManualPage /></article>
  </AppDialog>
</template>

<style scoped>
.pages {
  width: 226px;
}
.caption {
  padding: 2px 8px;
}
article {
  flex: none;
  max-width: 780px;
  outline: none;
  font-size: 14px;
  line-height: 1.55;
}
article :deep(h3) {
  font-size: 22px;
}
article :deep(h4) {
  margin-top: 10px;
  font-size: 16px;
}
article :deep(h5) {
  margin: 4px 0 0;
  font-size: 14px;
}
article :deep(:is(ul, ol)) {
  padding-left: 22px;
  list-style: revert;
}
article :deep(li + li) {
  margin-top: 4px;
}
article :deep(li > p + p) {
  margin-block: 8px 14px;
}
article :deep(a) {
  color: var(--accent);
}
article :deep(:is(code, pre)) {
  border-radius: 4px;
  background: var(--panel);
  font:
    12.5px ui-monospace,
    Consolas,
    monospace;
  overflow-wrap: anywhere;
}
article :deep(pre) {
  margin: 0;
  padding: 10px 12px;
  white-space: pre-wrap;
}
article :deep(img) {
  max-width: 100%;
  border: 1px solid var(--line);
  border-radius: 7px;
}
article :deep(.sheet) {
  font-size: 13px;
}
article :deep(td) {
  vertical-align: top;
}
</style>
