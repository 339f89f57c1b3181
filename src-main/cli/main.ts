import { Command, CommanderError } from 'commander'
import { analyses } from '../analyses/registry.ts'
import { InputError } from '../model/errors.ts'
import { appVersion } from '../project/version.ts'
import { analysisCommand } from './analysis-command.ts'
import { clusterCommands } from './cluster-commands.ts'
import { runsCommand, serveCommand } from './project-commands.ts'
import { publishingCommands } from './publishing-commands.ts'
import { printable } from './report.ts'

const program = new Command('likeness')
  .description('Similarity spaces, and the languages that divide them. Add --help to a command to see its options.')
  .version(appVersion)
  .exitOverride()
for (const command of [
  serveCommand,
  ...analyses.map(({ info }) => analysisCommand(info)),
  runsCommand,
  ...publishingCommands,
  ...clusterCommands,
]) {
  program.addCommand(command.exitOverride())
}

// Leaving through exit() closes the project and removes temporary files.
process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143))
// The launcher holds the other end of this channel; if it is killed, we must not linger with the project locked.
process.once('disconnect', () => process.exit(1)).channel?.unref()
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1))

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2
  else {
    console.error(error instanceof InputError ? printable(error.message) : error)
    process.exitCode = error instanceof InputError ? 2 : 1
  }
}
