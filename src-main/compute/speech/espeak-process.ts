// Starts eSpeak NG, a separate program under the GPL, with this process's arguments, and prints the WAV file that it
// makes. Nothing in Likeness imports this file, and it imports nothing of Likeness.
import espeak from 'espeak-ng'

const { FS } = await espeak({ arguments: ['-w', 'spoken.wav', ...process.argv.slice(2)] })
process.stdout.write(FS.readFile('spoken.wav'))
