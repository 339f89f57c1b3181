// What a response means, which depends only on its step.
import { isWord, span, type Response, type Screen, type Step } from '../model/screens.ts'
import { apart } from './parts.ts'

/** Whether a response is one that this screen can give, with nothing missing and nothing more. */
export function isPossible(screen: Screen, response: Response): boolean {
  const has = (...keys: string[]): boolean => Object.keys(response).sort().join() === keys.join()
  const { choice = -1, choices = [], places = [] } = response
  switch (screen.type) {
    case 'text':
    case 'feedback':
      return has()
    case 'wait':
      return false
    case 'word':
      return has() || has('played')
    case 'name':
      return has('word') && isWord(response.word!, screen.letters)
    case 'match':
      return has('choice') && choice < screen.items.length
    case 'quiz':
      return (
        has('choices') &&
        choices.length === screen.questions.length &&
        choices.every((one, at) => one < screen.questions[at].choices.length)
      )
    case 'scale':
      return has('choice') && choice < screen.choices.length
    case 'brief':
      return has('choice', 'shownMilliseconds') && choice < screen.choices.length
    case 'slider':
      return has('position')
    case 'pick':
      return has('choice') && choice < screen.items.length && !(screen.target && choice === 0)
    case 'arrange': {
      const inside = (place: number[]): boolean =>
        screen.arena === 'square' || apart(place, [span / 2, span / 2]) <= span / 2 + 1
      return has('places') && places.length === screen.items.length && places.every(inside)
    }
  }
}

/** Null for screens that give no single rating. */
export function ratingOf({ scores, reversed }: Step, { choice, position }: Response): number | null {
  if (position !== undefined) return reversed ? span - position : position
  return scores?.[choice ?? -1] ?? null
}

/** Null where there is no right answer. */
export function isRight(step: Step, response: Response): boolean | null {
  const { expected } = step
  if (!expected) return null
  if ('choice' in expected) return response.choice === expected.choice
  if ('choices' in expected) return String(response.choices) === String(expected.choices)
  if ('rating' in expected) {
    const rating = ratingOf(step, response) ?? NaN
    return rating >= expected.rating[0] && rating <= expected.rating[1]
  }
  // No other item may lie nearer to a twin than its twin does.
  const places = response.places!
  const [a, b] = expected.twins
  return places.every(
    (place, at) =>
      at === a || at === b || Math.min(apart(place, places[a]), apart(place, places[b])) >= apart(places[a], places[b]),
  )
}

/** What an attentive participant answers where there is a right answer. */
export function rightResponse({ screen, expected, scores, reversed }: Step): Response {
  if (!expected) return {}
  if ('twins' in expected) {
    const angleOf = (at: number): number =>
      (2 * Math.PI * (at === expected.twins[1] ? expected.twins[0] + 0.1 : at)) / screen.items.length
    return {
      places: screen.items.map((_, at) => [
        span * (0.5 + 0.4 * Math.cos(angleOf(at))),
        span * (0.5 + 0.4 * Math.sin(angleOf(at))),
      ]),
    }
  }
  if (!('rating' in expected))
    return { ...expected, ...(screen.type === 'brief' && { shownMilliseconds: screen.milliseconds }) }
  const [low] = expected.rating
  return scores ? { choice: scores.findIndex((score) => score >= low) } : { position: reversed ? span - low : low }
}
