// The 71 captions of the shape world. The first 56 name a combination, and have that combination's number.
import { colours, shapes } from '../../model/game-shapes.ts'

/** Places in `shapes` and `colours`; null where a caption leaves that open. */
export interface Description {
  shape: number | null
  colour: number | null
}

export const combinations = shapes.flatMap((_, shape) => colours.map((_, colour) => ({ shape, colour })))

export const descriptions: Description[] = [
  ...combinations,
  ...shapes.map((_, shape) => ({ shape, colour: null })),
  ...colours.map((_, colour) => ({ shape: null, colour })),
]

export function captionNumber({ shape, colour }: Description): number {
  if (shape === null) return combinations.length + shapes.length + colour!
  return colour === null ? combinations.length + shape : shape * colours.length + colour
}

export function phraseOf({ shape, colour }: Description): string {
  return `${colour === null ? '' : `${colours[colour]} `}${shape === null ? 'shape' : shapes[shape]}`
}

export function isTrueOf(caption: number, combination: number): boolean {
  const [said, real] = [descriptions[caption], combinations[combination]]
  return (said.shape ?? real.shape) === real.shape && (said.colour ?? real.colour) === real.colour
}

export const captions = descriptions
  .map(phraseOf)
  .map((phrase) => `there is ${/^[aeiou]/.test(phrase) ? 'an' : 'a'} ${phrase}`)
export const captionWords = [...new Set(captions.flatMap((caption) => caption.split(' ')))]
export const wording = captions.map((caption) => caption.split(' ').map((word) => captionWords.indexOf(word)))
