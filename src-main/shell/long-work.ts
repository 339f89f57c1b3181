// While the engine works: keeps the computer awake, asks before quitting, and says when the work is done.
import { dialog, Notification, powerSaveBlocker, type BrowserWindow } from 'electron'
import type { EngineNews } from '../model/api.ts'
import { named } from '../model/words.ts'

type Work = Extract<EngineNews, { type: 'work' }>

/** Work that has taken this long is worth a question before it is dropped, and a notification when it ends. */
const longMilliseconds = 60_000
/** Between two runs of a queue there is a moment in which nothing runs. */
const settleMilliseconds = 1_000

export class LongWork {
  #work: Work | null = null
  #began: { at: number; work: Work } | null = null
  #wasLong = false
  #blocker: number | null = null
  #settling: NodeJS.Timeout | undefined

  update(work: Work, window: BrowserWindow | undefined): void {
    this.#work = work
    const busy = work.running.length > 0
    if (busy) this.#began ??= { at: Date.now(), work }
    this.#wasLong ||= work.resumable
    this.#keepAwake(busy || work.serving)
    clearTimeout(this.#settling)
    if (!busy && this.#began) this.#settling = setTimeout(() => this.#ended(work, window), settleMilliseconds)
  }

  get worthAsking(): boolean {
    return !!this.#work && (this.#work.serving || (this.#work.running.length > 0 && this.#isLong()))
  }

  async confirmQuit(window: BrowserWindow): Promise<boolean> {
    const { running, resumable, serving } = this.#work!
    const consequences = [
      resumable && 'Long runs save a checkpoint first, and you can resume them when you open the project again.',
      !resumable && running.length > 0 && 'Unfinished runs will have to start again. Finished ones are saved.',
      serving && 'Participants on the network must wait until the project is open again. Their answers are saved.',
    ]
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message:
        running.length > 0 ? `Likeness is still working on ${named(running)}.` : 'A study is open on the network.',
      detail: consequences.filter(Boolean).join(' '),
      buttons: ['Keep working', resumable ? 'Pause and quit' : 'Quit'],
      defaultId: 0,
      cancelId: 0,
    })
    return response === 1
  }

  #isLong(): boolean {
    return this.#wasLong || (!!this.#began && Date.now() - this.#began.at > longMilliseconds)
  }

  #keepAwake(wanted: boolean): void {
    if (wanted)
      this.#blocker ??= powerSaveBlocker.start('prevent-app-suspension') // the screen may still go dark
    else if (this.#blocker !== null) {
      powerSaveBlocker.stop(this.#blocker)
      this.#blocker = null
    }
  }

  #ended({ failed, paused }: Work, window: BrowserWindow | undefined): void {
    const [before, long] = [this.#began!.work, this.#isLong()]
    ;[this.#began, this.#wasLong] = [null, false]
    if (!long || !window || window.isDestroyed() || window.isFocused() || !window.isVisible()) return
    const title =
      failed > before.failed
        ? 'A run has failed'
        : paused > before.paused
          ? 'A run has paused'
          : 'Likeness has finished'
    window.flashFrame(true)
    if (!Notification.isSupported()) return
    new Notification({ title, body: window.getTitle() }).on('click', () => window.show()).show()
  }
}
