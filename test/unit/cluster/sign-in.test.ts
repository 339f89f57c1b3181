import { execFileSync, spawn } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ssh2, { type AuthContext, type ParsedKey } from 'ssh2'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import type { SignInQuestion } from '../../../src-main/model/cluster-api.ts'
import { parseSite } from '../../../src-main/model/cluster-settings.ts'
import { forgetKey, pinnedKey } from '../../../src-main/server/cluster/known.ts'
import { Switchboard } from '../../../src-main/server/cluster/switchboard.ts'
import { hasSlurm } from '../../cluster/loopback.ts'
import { promptingServer } from '../../cluster/prompting-server.ts'
import { ownHome, until } from './study.ts'

const newKey = (passphrase?: string) =>
  ssh2.utils.generateKeyPairSync('ecdsa', {
    bits: 256,
    ...(passphrase && { passphrase, cipher: 'aes256-ctr', rounds: 1 }),
  })
const hostKey = newKey().private

let home: string
beforeEach(() => void (home = ownHome()))

async function serverWith(authenticate: (context: AuthContext) => void, key = hostKey, port = 0) {
  const server = await promptingServer(key, authenticate, port)
  onTestFinished(server.stop)
  return { ...server, site: parseSite({ host: '127.0.0.1', port: server.port, user: 'ann' }) }
}

const byPassword = (context: AuthContext) =>
  context.method === 'password' && context.password === 'open sesame' ? context.accept() : context.reject(['password'])
const hasKey = (context: AuthContext, key: { public: string }) =>
  context.method === 'publickey' &&
  context.key.data.equals((ssh2.utils.parseKey(key.public) as ParsedKey).getPublicSSH())

function newBoard() {
  const board = new Switchboard()
  onTestFinished(() => board.close())
  return board
}

/** Signs in as a user who trusts a new host key and gives these answers in turn. Returns what they were asked. */
async function signIn(site: ReturnType<typeof parseSite>, answers: string[], trusts = true, board = newBoard()) {
  const asked: SignInQuestion[] = []
  const user = setInterval(() => {
    const { question } = board
    if (!question) return
    asked.push(question)
    board.answer(
      question.id,
      question.kind === 'host-key' ? [trusts ? question.fingerprint : ''] : [answers.shift() ?? ''],
    )
  }, 5)
  await board.withUser(site, new AbortController().signal).finally(() => clearInterval(user))
  board.close()
  return asked.map((one) => (one.kind === 'host-key' ? one.kind : `${one.note} ${one.prompts[0].label}`.trim()))
}

test('a password is asked for, again if it is wrong, and is not kept', async () => {
  const { site } = await serverWith(byPassword)
  const prompt = 'Password of ann at 127.0.0.1'
  expect(await signIn(site, ['wrong', 'open sesame'])).toEqual(['host-key', prompt, `That was not accepted. ${prompt}`])
  expect(await signIn(site, ['open sesame'])).toEqual([prompt])
  await expect(signIn(site, ['a', 'b', 'c', 'open sesame'])).rejects.toThrow('did not let “ann” in')
  expect(readdirSync(home)).toEqual(['clusters.json'])
  expect(readFileSync(join(home, 'clusters.json'), 'utf8')).not.toContain('sesame')
})

test('a locked key and then a code from a phone are two factors', async () => {
  const key = newKey('my phrase')
  const keyFile = join(home, 'id_cluster')
  writeFileSync(keyFile, key.private)
  let keyPassed = false
  const { site } = await serverWith((context) => {
    if (context.method === 'publickey' && hasKey(context, key)) {
      keyPassed = !!context.signature
      return keyPassed ? context.reject(['keyboard-interactive'], true) : context.accept()
    }
    if (context.method !== 'keyboard-interactive' || !keyPassed) return context.reject(['publickey'])
    context.prompt([{ prompt: 'Code: ', echo: true }], ([code]) =>
      code === '123456' ? context.accept() : context.reject(),
    )
  })
  expect(await signIn({ ...site, keyFile }, ['wrong', 'my phrase', '123456'])).toEqual([
    'host-key',
    expect.stringContaining('Passphrase of id_cluster'),
    expect.stringContaining('That passphrase is wrong.'),
    'Code',
  ])
  writeFileSync(keyFile, key.public)
  await expect(signIn({ ...site, keyFile }, [])).rejects.toThrow('not its .pub file')
})

test.skipIf(!hasSlurm)('a key in the agent needs no question', async () => {
  const [key, socket] = [newKey(), join(home, 'agent')]
  const agent = spawn('ssh-agent', ['-D', '-a', socket], { stdio: 'ignore' })
  onTestFinished(() => void agent.kill())
  await until(() => existsSync(socket))
  vi.stubEnv('SSH_AUTH_SOCK', socket)
  execFileSync('ssh-add', ['-q', '-'], { input: key.private })
  const { site } = await serverWith((context) =>
    hasKey(context, key) ? context.accept() : context.reject(['publickey']),
  )
  expect(await signIn(site, [])).toEqual(['host-key'])
  expect((await newBoard().unattended(site)).isOpen).toBe(true)
})

test('a host key that is not trusted, or has changed, ends the connection before any name or secret is sent', async () => {
  const first = await serverWith(byPassword)
  await expect(signIn(first.site, [], false)).rejects.toThrow('was not trusted')
  expect([first.tried, pinnedKey(first.site)]).toEqual([[], undefined])
  await signIn(first.site, ['open sesame'])
  await first.stop()

  const { site, tried } = await serverWith(byPassword, newKey().private, first.port)
  const board = newBoard()
  await expect(signIn(site, ['open sesame'], true, board)).rejects.toThrow('another host key than the one you trusted')
  expect([tried, board.changedKey]).toEqual([[], { host: '127.0.0.1', port: site.port }])
  forgetKey(site)
  expect(await signIn(site, ['open sesame'])).toContain('host-key')

  writeFileSync(join(home, 'clusters.json'), '{"hostKeys":')
  await expect(signIn(site, [])).rejects.toThrow('cannot be read')
})

test('unattended, only a trusted host is contacted, no password is tried, and a refusal is not repeated', async () => {
  const { site, tried } = await serverWith(byPassword)
  await expect(newBoard().unattended(site)).rejects.toThrow('Sign in to 127.0.0.1')
  expect(tried).toEqual([])
  await signIn(site, ['open sesame'])
  tried.length = 0
  const board = newBoard()
  for (let round = 0; round < 3; round++) await expect(board.unattended(site)).rejects.toThrow('Sign in to 127.0.0.1')
  expect([tried, board.needsSignIn(site)]).toEqual([['none'], true])
})

test('giving up on a question withdraws it', async () => {
  const { site } = await serverWith(byPassword)
  const [board, user] = [newBoard(), new AbortController()]
  const attempt = board.withUser(site, user.signal)
  await until(() => board.question)
  user.abort(new Error('gone'))
  await expect(attempt).rejects.toThrow('gone')
  expect([board.question, pinnedKey(site)]).toEqual([null, undefined])
})
