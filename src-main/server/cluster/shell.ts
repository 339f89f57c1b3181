// Everything that Likeness ever runs on a cluster. The commands are fixed text. Folders and other values travel on
// standard input and are read into variables, so no shell ever parses them.
import { Readable } from 'node:stream'
import type { Client, ClientChannel } from 'ssh2'
import { clusterLimits } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'
import { Unreachable } from './sign-in.ts'

/** Whatever a user's start-up files print comes before this line. */
const marker = 'likeness-begins'
export const divider = 'likeness-next'

/**
 * `$it` is the first line of input. `login` reads the user's profile, which is what puts Slurm on the path at many sites.
 * The user's own shell may be csh, so a script has no single quote, exclamation mark or line break.
 */
const commands = {
  describe: { login: true, script: 'echo "$HOME"; uname -s; uname -m; command -v sbatch || true' },
  version: {
    login: true,
    script: 'while read -r name; do module load "$name" < /dev/null || exit; done; "${it/#\\~/"$HOME"}" --version',
  },
  exists: { login: false, script: 'if test -e "$it"; then echo yes; fi' },
  // The folder appears whole or not at all.
  unpack: {
    login: false,
    script:
      'umask 077; part="$it.part-$$"; tidy() { rm -rf "$part"; }; trap tidy EXIT; mkdir -p "$part" && cd "$part" && ' +
      'tar -xzmf - && cd .. && { test -d "$it" || mv "$part" "$it"; }',
  },
  tryJob: { login: true, script: 'sbatch --test-only' },
  // Once only, however often it is asked.
  submit: {
    login: true,
    script: 'umask 077; cd "$it" && { test -s job-id || sbatch --parsable slurm.sh > job-id; } && cat job-id',
  },
  // The queue comes first, so that a task which has left it has already written its result.
  look: {
    login: true,
    script:
      'squeue --noheader --all --array --states=all --name="${it##*/}" --format="%F %K %T %r" && cd "$it/results" && ' +
      `echo ${divider} && ls && echo ${divider} && { grep -sH "" *.status; true; }`,
  },
  fetch: { login: false, script: 'cat "$it"' },
  tail: { login: false, script: 'tail -n 4 "$it" 2> /dev/null; true' },
  cancel: { login: true, script: 'xargs scancel' },
  remove: { login: false, script: 'rm -rf "$it"' },
}

/** The command ran, and failed. Its message is what it said. */
export class Refusal extends InputError {}

const silenceMilliseconds = 180_000
const mostErrorCharacters = 600

export class Shell {
  readonly #client: Client
  readonly #host: string
  readonly #ended = new AbortController()

  constructor(client: Client, host: string) {
    this.#client = client
    this.#host = host
    client.on('close', () => this.close()).on('error', () => this.close())
  }

  get isOpen(): boolean {
    return !this.#ended.signal.aborted
  }

  close(): void {
    this.#ended.abort(new Unreachable(`The connection to ${this.#host} was lost.`))
    this.#client.destroy()
  }

  async lines(name: keyof typeof commands, it = '', rest = ''): Promise<string[]> {
    return String(await this.run(name, it, [rest]))
      .split('\n')
      .filter(Boolean)
  }

  /** Returns what it printed. */
  async run(
    name: keyof typeof commands,
    it: string,
    rest: Iterable<string> | AsyncIterable<Uint8Array> = [],
  ): Promise<Buffer> {
    const { login, script } = commands[name]
    const { signal } = this.#ended
    if (/[\n\0]/.test(it)) throw new Error('A value for the cluster must be one line.')
    signal.throwIfAborted()

    const { promise, resolve, reject } = Promise.withResolvers<number | null>()
    const onEnd = (): void => reject(signal.reason)
    const silence = setTimeout(() => this.close(), silenceMilliseconds)
    const input = Readable.from(
      (async function* () {
        yield `${it}\n`
        for await (const chunk of rest) {
          silence.refresh()
          if (chunk.length > 0) yield chunk
        }
      })(),
    ).on('error', reject)
    const printed: Buffer[] = []
    let [length, said] = [0, '']
    let channel: ClientChannel | undefined
    signal.addEventListener('abort', onEnd)
    try {
      const command = `bash -${login ? 'l' : ''}c 'echo ${marker}; IFS= read -r it; ${script}'`
      this.#client.exec(command, (error, opened) => {
        if (error) return reject(new Unreachable(`${this.#host} did not take a command (${error.message}).`))
        channel = opened.on('error', reject).on('close', resolve)
        channel.stderr.on('data', (text: Buffer) => (said = (said + String(text)).slice(-mostErrorCharacters)))
        channel.on('data', (bytes: Buffer) => {
          silence.refresh()
          printed.push(bytes)
          if ((length += bytes.length) > clusterLimits.parcelBytes)
            reject(new Refusal(`It is over the limit of ${clusterLimits.parcelBytes / 2 ** 20} MB.`))
        })
        input.pipe(channel)
      })
      const code = await promise
      // Without an exit code we cannot tell whether it was done.
      if (typeof code !== 'number') throw new Unreachable(`The connection to ${this.#host} was lost.`)
      const output = Buffer.concat(printed)
      const start = output.indexOf(`${marker}\n`)
      if (code !== 0 || start < 0) throw new Refusal(said.trim() || `A command ended with code ${code}.`)
      return output.subarray(start + marker.length + 1)
    } finally {
      clearTimeout(silence)
      signal.removeEventListener('abort', onEnd)
      input.destroy()
      if (this.isOpen) channel?.close()
    }
  }
}
