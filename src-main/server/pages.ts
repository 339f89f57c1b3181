import type { Context } from 'hono'
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { appRoot } from '../project/version.ts'

const pageTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
}

export function send(c: Context, bytes: Uint8Array, type = 'application/octet-stream'): Response {
  return c.body(bytes as Uint8Array<ArrayBuffer>, 200, { 'Content-Type': type })
}

/** A built file of the researcher's window or of the participants' page, which are built apart. */
export async function sendPage(c: Context, folder: 'renderer' | 'participant', path: string): Promise<Response> {
  const file = path || 'index.html'
  const bytes =
    /^(assets\/)?\w[\w.-]*$/.test(file) && (await readFile(join(appRoot, 'out', folder, file)).catch(() => null))
  return bytes ? send(c, bytes, pageTypes[extname(file)]) : c.notFound()
}
