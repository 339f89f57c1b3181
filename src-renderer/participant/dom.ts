type Child = Node | string | false

/** Strings become text, never markup. For a plugin that takes HTML, pass the result's outerHTML. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children.filter((child) => child !== false))
  return element
}

export const part = <Element extends HTMLElement>(id: string): Element => document.getElementById(id) as Element

export const wait = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds))

/** Resolves with the position of the button that was clicked; Escape is the first. */
export function ask(text: string, buttons: string[]): Promise<number> {
  const dialog = part<HTMLDialogElement>('question')
  const choices = buttons.map((label, at) => make('button', { value: `${at}`, class: at === 0 ? 'main' : '' }, label))
  dialog.replaceChildren(
    make('p', { id: 'asked' }, text),
    make('form', { method: 'dialog', class: 'buttons' }, ...choices),
  )
  dialog.setAttribute('aria-labelledby', 'asked')
  dialog.returnValue = '0'
  dialog.showModal()
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => resolve(Number(dialog.returnValue)), { once: true }),
  )
}

/** True from the moment that a participant asks to stop, unless they then choose to go on. */
export const leaving = { now: false }

/** Screens that end by themselves wait for this, so that no training passes in a hidden tab or behind a question. */
export async function whenAttending(): Promise<void> {
  while (leaving.now || document.hidden) await wait(100)
}
