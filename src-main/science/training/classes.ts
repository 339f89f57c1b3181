// Two sets of pictures share a class where their folders have the same name, however it is written.

const spelling = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim()

/** TU Berlin's “bear (animal)” is Sketchy's “bear”. A remark in brackets counts only where it tells two classes apart. */
function classKeys(names: readonly string[]): string[] {
  const full = names.map(spelling)
  const bare = full.map((name) => name.replace(/ ?\(.*\)$/, '') || name)
  const meanings = Map.groupBy(new Set(full), (name) => bare[full.indexOf(name)])
  return full.map((name, at) => (meanings.get(bare[at])!.length > 1 ? name : bare[at]))
}

/** One list of all classes, and for each set the position in it of each of its own. */
export function mergeClasses(sets: readonly (readonly string[])[]): { classes: string[]; positions: number[][] } {
  const keys = sets.map(classKeys)
  const classes = [...new Set(keys.flat())]
  return { classes, positions: keys.map((own) => own.map((key) => classes.indexOf(key))) }
}
