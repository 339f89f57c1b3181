// What the readers of message files share.
import type { Language } from '../../model/languages.ts'

export interface MessageChoices {
  format: 'auto' | 'plain' | 'egg' | 'table'
  symbols: 'auto' | Language['symbols']
  /** The heading of the messages' column; empty to look for one. */
  column: string
  /** Empty for the first that has messages. */
  worksheet: string
  /** Empty to work it out. */
  encoding: string
  /** In EGG's dumps, whether 0 ends a message. */
  zeroEnds: boolean
}

export interface Found extends Pick<Language, 'messages' | 'items' | 'attributes'> {
  /** In words. */
  format: string
  /** Where the format itself settles it. */
  symbols?: Language['symbols']
}

/** With one space between symbols, and none around them. */
export function tidyMessage(message: string): string {
  return message.trim().replace(/\s{2,}|[^\S ]/g, ' ')
}

const numberList = /^"?[[(]?\s*\d+(?:\.0+)?(?:\s*[,;\s]\s*\d+(?:\.0+)?)*[\s,;]*[\])]?"?[\s,;]*$/

/**
 * Programs write symbols as "3,1,4" or "[3, 1, 4]". Only where every message is such a list of whole numbers are the
 * marks taken for separators: anywhere else they are symbols like any other.
 */
export function withoutListMarks(messages: string[]): string[] {
  if (!messages.some((message) => /[^\d ]/.test(message))) return messages
  if (!messages.every((message) => message.length < 10_000 && numberList.test(message))) return messages
  // "1 , 2" is how a comma that is a symbol would be written.
  if (messages.some((message) => /\s[,;]\s/.test(message))) return messages
  return messages.map((message) => tidyMessage(message.replace(/\.0+|[^\d.]/g, ' ')))
}
