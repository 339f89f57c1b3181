import type { Estimate } from '../../src-main/model/studies.ts'
import { counted } from '../../src-main/model/words.ts'

export function estimateText({ trials, minutes, lists, participants, unit, wanted }: Estimate): string {
  if (unit === 'generation') {
    const size = `${counted(lists, 'chain')} of ${counted(wanted, 'generation')}`
    return `${counted(trials, 'trial')}, about ${counted(minutes, 'minute')}. For ${size} you need ${counted(participants, 'participant')}.`
  }
  const dealt = lists > 1 && lists <= participants ? `, in ${counted(lists, 'list')}` : ''
  return `${counted(trials, 'trial')}, about ${counted(minutes, 'minute')}. For ${counted(wanted, 'rating')} per ${unit} you need ${counted(participants, 'participant')}${dealt}.`
}
