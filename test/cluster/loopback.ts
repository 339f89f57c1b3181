// Starts loopback.sh for a test, and gives it the means to act as the cluster's administrator.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { tmpdir, userInfo } from 'node:os'
import { delimiter, join } from 'node:path'

const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin']
const missing = ['sshd', 'ssh-keygen', 'munged', 'slurmctld', 'slurmd', 'sbatch'].filter(
  (name) => !folders.some((folder) => existsSync(join(folder, name))),
)
export const hasSlurm = missing.length === 0
export const whyNoSlurm = `The loopback cluster lacks ${missing.join(', ')}: install slurm-wlm, munge, openssh-server and openssh-client.`
if (!hasSlurm && process.env.LIKENESS_TEST_ALL) throw new Error(`${whyNoSlurm} This run must not skip.`)
if (!hasSlurm) console.warn(`Skipping the tests against a real Slurm. ${whyNoSlurm}`)

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => (server.address() as AddressInfo).port)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}

/** A `likeness` command that runs this checkout's source, as one installed on a cluster would. */
export function installLikeness(folder: string) {
  const main = join(import.meta.dirname, '../../out/engine/cli/main.js')
  const path = join(folder, 'likeness')
  writeFileSync(path, `#!/bin/sh\nexec '${process.execPath}' '${main}' "$@"\n`, { mode: 0o755 })
  return path
}

export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), 'likeness-slurm-'))
  const ports = await freePorts(3)
  const script = spawn('bash', [join(import.meta.dirname, 'loopback.sh'), folder, ...ports.map(String)], {
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const ended = once(script, 'exit')
  await Promise.race([once(script.stdout, 'data'), ended.then(() => Promise.reject(new Error('Slurm did not start.')))])

  const env = { ...process.env, SLURM_CONF: join(folder, 'slurm.conf') }
  const slurm = (command: string, args: string[], cwd = folder) =>
    execFileSync(command, args, { env, cwd, encoding: 'utf8', stdio: 'pipe' }).trim()
  return {
    folder,
    home: join(folder, 'home'),
    site: { host: '127.0.0.1', port: ports[0], user: userInfo().username, keyFile: join(folder, 'user_key') },
    fingerprint: slurm('ssh-keygen', ['-l', '-f', 'host_key.pub']).split(' ')[1],
    slurm,
    /** The tasks that are waiting or running, such as "7_2 PENDING". */
    queue: () => slurm('squeue', ['--noheader', '--array', '--format=%i %T']).split('\n').filter(Boolean),
    /** The Likeness process of a task such as "7_2", once it has one. */
    processOf(task: string) {
      try {
        const job = /JobId=(\d+)/.exec(slurm('scontrol', ['show', 'job', task]))![1]
        const pids = slurm('scontrol', ['listpids', job]).split('\n').slice(1)
        const isLikeness = (pid: number) => readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('cluster-task')
        return pids.map((line) => parseInt(line)).find(isLikeness)
      } catch {
        return undefined
      }
    },
    async stop() {
      script.stdin.end()
      await ended
      rmSync(folder, { recursive: true, force: true })
    },
  }
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>
