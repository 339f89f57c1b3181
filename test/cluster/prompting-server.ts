// A stand-in SSH server on loopback, for the ways of signing in that a real sshd offers only with system accounts.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import ssh2, { type AuthContext, type Connection } from 'ssh2'

export async function promptingServer(hostKey: string, authenticate: (context: AuthContext) => void, port = 0) {
  const tried: string[] = []
  const clients: Connection[] = []
  const server = new ssh2.Server({ hostKeys: [hostKey] }, (client) => {
    clients.push(client)
    client.on('error', () => {})
    client.on('authentication', (context) => {
      tried.push(context.method)
      authenticate(context)
    })
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return {
    port: (server.address() as AddressInfo).port,
    tried,
    async stop() {
      for (const client of clients) client.end()
      await new Promise((resolve) => server.close(resolve))
    },
  }
}
