import { spawn, type ChildProcess } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { EventEmitter } from 'node:events'
import { join } from 'node:path'
import type { EngineNews, EngineStart } from '../model/api.ts'

/** More crashes than this within a minute, and starting again will not help. */
const mostCrashes = 4

/** Keeps the engine running as a child process, on the same address and with the same project after a crash. */
export class Engine extends EventEmitter<{ news: [EngineNews]; lost: [reason: string] }> {
  readonly #root: string
  readonly #start: EngineStart = { token: randomBytes(24).toString('hex'), port: 0, project: null }
  #child: ChildProcess | null = null
  #crashes: number[] = []

  constructor(root: string) {
    super()
    this.#root = root
  }

  start(): void {
    const node = join(this.#root, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
    const child = spawn(node, [join(this.#root, 'out', 'engine', 'server', 'engine.js')], {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
      windowsHide: true,
    })
    this.#child = child
    child.on('message', (news: EngineNews) => {
      if (news.type === 'ready') this.#start.port = news.port
      else if (news.type === 'projects') this.#start.project = news.open
      this.emit('news', news)
    })
    child.on('error', (error) => this.#ended(child, error.message))
    child.on('exit', (code, signal) => this.#ended(child, `It ended with ${signal ?? `code ${code}`}.`))
    // The token goes by message, since other users can read a process's arguments.
    child.on('spawn', () => child.send(this.#start))
  }

  /** Resolves once long runs have saved a checkpoint, or the engine has gone. */
  pause(): Promise<void> {
    const child = this.#child
    return new Promise((resolve) => {
      if (!child?.connected) return resolve()
      child.on('message', ({ type }: EngineNews) => type === 'paused' && resolve()).on('exit', () => resolve())
      child.send('pause')
    })
  }

  stop(): void {
    const child = this.#child
    this.#child = null
    if (child?.connected) child.disconnect()
  }

  #ended(child: ChildProcess, reason: string): void {
    if (child !== this.#child) return
    this.#child = null
    this.#crashes = [...this.#crashes.filter((time) => Date.now() - time < 60_000), Date.now()]
    if (this.#crashes.length <= mostCrashes) this.start()
    else this.emit('lost', reason)
  }
}
