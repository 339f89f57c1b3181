import { onScopeDispose, shallowRef, type ShallowRef } from 'vue'

const refreshMilliseconds = 2_000

/** Asks again and again, while `isLive`. While the engine is restarting, the last value stays. */
export function usePolled<Value>(
  load: (signal: AbortSignal, last: Value | null) => Promise<Value>,
  isLive: () => boolean,
): { value: ShallowRef<Value | null>; refresh: () => Promise<void> } {
  const value = shallowRef<Value | null>(null)
  let timer = 0
  let asking = new AbortController()
  const stop = (): void => (clearTimeout(timer), asking.abort())

  async function refresh(): Promise<void> {
    stop()
    const { signal } = (asking = new AbortController())
    const fresh = await load(signal, value.value).catch(() => null)
    if (signal.aborted) return
    if (fresh) value.value = fresh
    if (isLive() || !fresh) timer = window.setTimeout(refresh, refreshMilliseconds)
  }

  onScopeDispose(stop)
  return { value, refresh }
}
