import type { StoredFile } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { option } from '../../model/option.ts'
import { parseCollected, type Collected, type Stimulus } from '../../model/studies.ts'
import { triangleAsSvg } from '../../model/triangles.ts'
import { counted } from '../../model/words.ts'
import { defineAnalysis, type Context } from '../analysis.ts'
import { sentences } from '../ratings/wording.ts'

export async function drawTriangles(stimuli: Stimulus[], context: Context): Promise<void> {
  const { preparePicture } = await import('../../compute/pictures.ts')
  const draw = (corners: number[], line: number): ReturnType<typeof preparePicture> =>
    preparePicture(new TextEncoder().encode(triangleAsSvg(corners, line)), 'triangle.svg')
  const [pictures, thumbnails]: string[][] = [[], []]
  for (const { triangle } of stimuli) {
    pictures.push(context.storeFile((await draw(triangle!, 2)).picture))
    thumbnails.push(context.storeFile((await draw(triangle!, 12)).thumbnail))
    context.progress(pictures.length / stimuli.length, 'Drawing the triangles')
  }
  context.emit('pictures', 'triangles', {
    kind: 'pictures',
    items: stimuli.map(({ name }) => name),
    pictures,
    thumbnails,
  })
}

/** `button` is the one that makes such a record. */
export async function collectedIn(files: StoredFile[], context: Context, button: string): Promise<Collected> {
  if (files.length !== 1) throw new InputError('Give one record of answers.')
  const bytes = await context.readFile(files[0].hash)
  try {
    return parseCollected(new TextDecoder().decode(bytes))
  } catch {
    throw new InputError(
      `That is not a study’s own record of answers. Open the study in Likeness, and click “${button}”.`,
    )
  }
}

export const collect = defineAnalysis({
  name: 'collect',
  title: 'Answers of a study',
  purpose: 'Turns the answers that a study in Likeness has collected so far into ratings.',
  stage: 'Judgements',
  inputs: {},
  options: {
    files: option.files({
      label: 'Answers',
      help: 'The record that a study makes of its answers when you analyse it.',
    }),
  },
  outputs: ['judgements', 'features', 'pictures', 'space'],
  citations: [
    'de Leeuw, J. R., Gilbert, R. A., & Luchterhandt, B. (2023). jsPsych: Enabling an open-source collaborative ecosystem of behavioral experiments. Journal of Open Source Software, 8(85), 5351.',
  ],
  methods: () =>
    'Answers were collected with Likeness, which runs its trials on jsPsych. Practice and catch trials were left out of the ratings.',

  async run(_inputs, { files }, context) {
    const [{ Protocol }, { gather }, { trialTables }] = await Promise.all([
      import('../../tasks/protocol.ts'),
      import('../../tasks/gathering.ts'),
      import('../../tasks/trial-table.ts'),
    ])
    const collected = await collectedIn(files, context, 'Build the space')
    const { design, kind, planted, sessions, version } = collected
    const protocol = new Protocol(design)
    const data = gather(protocol, sessions)
    context.emit(
      data.kind === 'features' ? 'features' : 'ratings',
      data.kind === 'features' ? 'features' : 'ratings',
      data,
    )
    // Pictures are for maps, and scattered pairs give none.
    if (design.stimuli.every(({ triangle }) => triangle) && !protocol.conducted.scattered)
      await drawTriangles(design.stimuli, context)
    if (planted)
      context.emit('planted', 'planted space', {
        kind: 'space',
        items: data.items,
        dims: planted[0].length,
        coordinates: Float64Array.from(planted.flat()),
      })

    const mainAnswers = sessions.map(({ answers, leftOut }) =>
      leftOut ? 0 : answers.filter(({ step }) => step.phase === 'main').length,
    )
    const leftOut = sessions.flatMap(({ participant, leftOut: reason }) => (reason ? `${participant} (${reason})` : []))
    const raters = sessions.filter((_, at) => mainAnswers[at] > 0)
    const unfinished = raters.filter(({ ending }) => ending !== 'finished').length
    const who = { real: 'participant', preview: 'preview', simulated: 'simulated participant' }[kind]
    return {
      summary: sentences(
        `${counted(
          mainAnswers.reduce((a, b) => a + b, 0),
          'answer',
        )} from ${counted(raters.length, who)} to “${protocol.task.info.title}”, version ${version} of “${design.name}”.`,
        unfinished > 0 && `${unfinished} of them had not finished; their answers so far are included.`,
        leftOut.length > 0 && `Left out: ${leftOut.join('; ')}.`,
      ),
      figures: [],
      tables: [trialTables(collected)[1]],
    }
  },
})
