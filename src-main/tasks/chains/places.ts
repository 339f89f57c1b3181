// Where each chain stands, and who is next.
import type { Attempt, Place } from '../../model/chain-experiments.ts'
import type { ChainProtocol } from './protocol.ts'

/** The attempts that count in one chain, from generation 0 and without a gap. */
export const standingIn = <A extends Attempt>(attempts: A[], chain: number): A[] =>
  attempts.filter((one) => one.chain === chain && !one.setAsideAt).sort((a, b) => a.generation - b.generation)

/** By role. */
export const seatsOf = ({ seats }: Attempt): Attempt['seats'] =>
  seats.filter(({ released }) => !released).sort((a, b) => a.role - b.role)

/** It was complete, and a participant's answers have since been erased. */
export const isWithdrawn = ({ roles }: ChainProtocol, attempt: Attempt): boolean =>
  attempt.generation > 0 && !!attempt.completedAt && seatsOf(attempt).length < roles

function placeIn({ roles, options }: ChainProtocol, last: Attempt): (Place & { joins: boolean }) | null {
  const { chain, generation } = last
  if (last.passedAt)
    return generation < options.generations ? { chain, generation: generation + 1, role: 0, joins: false } : null
  const seats = seatsOf(last)
  if (last.completedAt || seats.length === roles) return null
  return { chain, generation, role: 1 - seats[0].role, joins: true }
}

/** A participant without a partner gets one first. Then comes the preferred chain, and then the one furthest behind. */
export function nextPlace(protocol: ChainProtocol, attempts: Attempt[], preferred: number | null = null): Place | null {
  const lasts = Array.from({ length: protocol.options.chains }, (_, chain) => standingIn(attempts, chain).at(-1))
  const places = lasts.flatMap((last) => (last && placeIn(protocol, last)) ?? [])
  const found =
    places.find(({ joins }) => joins) ??
    places.find(({ chain }) => chain === preferred) ??
    places.sort((a, b) => a.generation - b.generation)[0]
  return found ? { chain: found.chain, generation: found.generation, role: found.role } : null
}
