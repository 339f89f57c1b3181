// What the design wizard starts from.
import { fieldsOf } from '../model/option.ts'
import type { Catalogue, Preset } from '../model/studies.ts'
import { procedureOptions } from './procedure.ts'
import { tasks } from './registry.ts'

const flatlanders = {
  practiceTrials: 6,
  catchInPractice: 4,
  catchTrials: 3,
  leastSeconds: 3,
  instructionSeconds: 20,
  sheetSeconds: 60,
  breakEvery: 0,
  pause: true,
  whenWrong: 'end',
  screening: true,
  prompt: 'How similar are these triangles?',
}
const aboutShapes = [
  { text: 'How many corners does a triangle have?', choices: ['Two', 'Three', 'Four'], correct: 1 },
  { text: 'Which of these has no corners?', choices: ['A circle', 'A square', 'A triangle'], correct: 0 },
  { text: 'Which of these has four equal sides?', choices: ['An oval', 'A pentagon', 'A square'], correct: 2 },
]
const task2Pairs = 254

/** Task 1 rates the static set of a chain experiment, and task 2 its failed communication trials. */
export const flatlandersTasks = {
  static: { options: { ...flatlanders, trials: 141, wanted: 12 }, questions: aboutShapes },
  failures: { options: { ...flatlanders, trials: 127, wanted: 8, catchPlaces: 'anywhere' }, questions: aboutShapes },
}

const presets: Preset[] = [
  {
    title: 'NOUN',
    about: 'Spatial arrangement of pictures, after Horst and Hout (2016). Everyone covers all pairs.',
    design: { task: 'spam', options: { perTrial: 20, trials: 30, practiceTrials: 1, catchTrials: 0, wanted: 32 } },
  },
  {
    title: 'Shapes: visual similarity',
    about: 'Pairs on a scale from 1 to 5, after Bechberger and Scheibel (2020), with 15 ratings per pair.',
    design: {
      task: 'likert',
      options: { points: 5, prompt: 'How similar are the shapes of these two?', trials: 450, wanted: 15 },
    },
  },
  {
    title: 'Shapes: conceptual similarity',
    about: 'As above, but about meaning. As in that study, 1 is most alike, with 10 ratings per pair.',
    design: {
      task: 'likert',
      options: {
        points: 5,
        high: 'dissimilarity',
        prompt: 'How similar are these two things?',
        trials: 450,
        wanted: 10,
      },
    },
  },
  {
    title: 'Shapes: attentive features',
    about: 'Form, lines and orientation on a slider, with 9 ratings per item.',
    design: {
      task: 'attentive',
      options: {
        features: 'FORM: elongated, blob-like\nLINES: straight, curved\nORIENTATION: horizontal, vertical',
        trials: 60,
        wanted: 9,
      },
    },
  },
  {
    title: 'Shapes: pre-attentive features',
    about: 'The same features after a masked glimpse, with 18 ratings per item.',
    design: {
      task: 'pre-attentive',
      options: {
        features: [
          'FORM: elongated=-1, blob-like=1, no idea=0',
          'LINES: straight=-1, curved=1, no idea=0',
          'ORIENTATION: horizontal=-1, vertical=1, diagonal /=0, diagonal \\=0, no idea=0',
        ].join('\n'),
        leastSeconds: 0,
        wanted: 18,
      },
    },
  },
  {
    title: 'Flatlanders, task 1',
    about: 'All pairs of 48 triangles on a slider, in 8 lists, after Carr, Smith, Cornish and Kirby (2017).',
    design: { task: 'slider', ...flatlandersTasks.static },
    triangles: 48,
  },
  {
    title: 'Flatlanders, task 2',
    about: 'Given pairs of triangles, in lists of up to 127. Paste your own pairs over the generated ones.',
    design: {
      task: 'slider',
      options: {
        ...flatlandersTasks.failures.options,
        pairs: Array.from({ length: task2Pairs }, (_, at) => `triangle ${2 * at + 1}, triangle ${2 * at + 2}`).join(
          '\n',
        ),
      },
      questions: aboutShapes,
    },
    triangles: 2 * task2Pairs,
  },
]

export const catalogue: Catalogue = {
  tasks: tasks.map(({ info }) => info),
  procedure: fieldsOf(procedureOptions),
  presets,
  consent:
    'This study is about how people judge the things they see and hear.\n\nYour answers and their timing are saved under a number. Your name and your network address are not saved.\n\nTaking part is voluntary. You can stop at any time without giving a reason, and have your answers erased.',
  debriefing:
    'Thank you for taking part.\n\nWe use the answers of all participants to draw a map of the items, on which similar ones lie close together.',
}
