/** The form in which two spellings of one name agree. macOS saves accents in file names as separate characters. */
export function plainName(name: string): string {
  return name.normalize('NFC').trim().toLowerCase()
}

/**
 * The position of each wanted name among `items`, or −1. Whole names only, so “car” never finds “carrot”. Letter case
 * and outer spaces are ignored where that leaves no doubt.
 */
export function findItems(wanted: readonly string[], items: readonly string[]): number[] {
  const exact = new Map(items.map((name, i) => [name, i]))
  const claimed = new Set(wanted)
  const loose = new Map<string, number>()
  items.forEach((name, i) => {
    if (!claimed.has(name)) loose.set(plainName(name), loose.has(plainName(name)) ? -1 : i)
  })
  return wanted.map((name) => {
    const at = exact.get(name) ?? loose.get(plainName(name)) ?? -1
    if (!exact.has(name)) loose.delete(plainName(name))
    return at
  })
}

/** A name that every file system accepts, and that cannot lead out of a folder. */
export function fileName(name: string): string {
  return (
    name
      .replace(/[\p{Cc}\\/:*?"<>|]/gu, '-')
      .replace(/^[. ]+|[. ]+$/g, '')
      .slice(0, 120) || 'untitled'
  )
}

let collator: Intl.Collator | undefined

/** "2" before "10". The locale is fixed, so that the order is the same on every computer. */
export function naturalOrder(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b)
}
