import { table, type Chart, type Result, type Table } from '../../model/results.ts'
import { measures } from '../../science/inspection/agreement.ts'
import { blockSummaries, type BlockSummary, type Raster } from '../../science/inspection/blocks.ts'
import type { Comparison } from './comparison.ts'
import {
  bestPerSetting,
  bestSentence,
  findingCells,
  findingColumns,
  findingNote,
  measuresFrom,
  sameSetting,
  settingKey,
  settingName,
  settingsOf,
  shepardCharts,
  toDraw,
  type Finding,
} from './findings.ts'
import { plotted } from './space-chart.ts'

type PixelFinding = Finding & { blockSize: number; aggregator: BlockSummary }

const blockColumns = { aggregator: 'Aggregator', block_size: 'Block size' } as const

function blockName({ aggregator, blockSize }: PixelFinding): string {
  return blockSize === 1
    ? 'single pixels'
    : `the ${blockSummaries[aggregator].toLowerCase()} of blocks of size ${blockSize}`
}

/** `findings` are in order of block size, and `shape` is any of the pictures. */
export function pixelsReport(findings: PixelFinding[], shape: Raster, comparison: Comparison): Result {
  const best = bestPerSetting(findings, comparison.measure)
  const diagrams = toDraw(findings, comparison).map((finding) => ({
    finding,
    what: `${blockSummaries[finding.aggregator]}, block size ${finding.blockSize}`,
    key: `${finding.aggregator}_${finding.blockSize}`,
  }))
  return {
    summary: bestSentence(best[0], comparison.measure, blockName),
    figures: [...curves(findings, best, comparison), ...shepardCharts(diagrams, comparison)],
    tables: [
      table(
        {
          name: 'correlations',
          title: 'Correlations',
          note: `${findingNote} The best of so many rows is a little higher than it would be on new pictures.`,
        },
        { ...blockColumns, image_size: 'Width in blocks', ...findingColumns },
        findings.map((finding) => ({
          aggregator: finding.aggregator,
          block_size: finding.blockSize,
          image_size: Math.ceil(shape.width / finding.blockSize),
          ...findingCells(finding),
        })),
      ),
      ...(comparison.weights.includes('optimized') ? [weightTable(best, shape)] : []),
    ],
  }
}

function curves(findings: PixelFinding[], best: PixelFinding[], comparison: Comparison): Chart[] {
  const sizes = [...new Set(findings.map(({ blockSize }) => blockSize))]
  const used = [...new Set(findings.map(({ aggregator }) => aggregator))]
  const settings = [...best, ...settingsOf(comparison).filter((one) => !best.some((other) => sameSetting(one, other)))]
  const several = sizes.length > 1
  return measuresFrom(comparison.measure).flatMap((measure) =>
    settings.map((setting) => ({
      type: 'chart',
      name: `${measure}_${settingKey(setting)}`,
      title: `${measures[measure]}: ${settingName(setting)}`,
      group: 'Correlation by block size',
      note: 'Small blocks keep fine detail; large ones keep only the rough layout and colour. A space is worth having if it does clearly better than the peak.',
      x: { label: 'Block size in pixels', ...(several ? { log: true } : { categories: sizes.map(String) }) },
      y: { label: measures[measure] },
      series: used.map((aggregator) => {
        const own = findings.filter((one) => one.aggregator === aggregator && sameSetting(one, setting))
        return {
          name: blockSummaries[aggregator],
          mark: several ? 'line' : 'bars',
          x: several ? own.map(({ blockSize }) => blockSize) : [0],
          y: plotted(own.map(({ agreement }) => agreement[measure])),
        }
      }),
    })),
  )
}

function weightTable(best: PixelFinding[], { width, channels }: Raster): Table {
  return table(
    {
      name: 'weights',
      title: 'Fitted weights',
      note: 'For the best row of each distance, the blocks with a weight above 0, counted from the top left. Neighbouring blocks can stand in for each other, so read little into any one of them.',
      folded: true,
    },
    { ...blockColumns, scoring: 'Distance', row: 'Row', column: 'Column', channel: 'Channel', weight: 'Weight' },
    best.flatMap(({ aggregator, blockSize, scoring, fitted }) =>
      (fitted?.columns ?? []).map((at, i) => {
        const [block, across] = [Math.floor(at / channels), Math.ceil(width / blockSize)]
        return {
          aggregator,
          block_size: blockSize,
          scoring,
          row: Math.floor(block / across) + 1,
          column: (block % across) + 1,
          channel: channels === 1 ? 'grey' : ['red', 'green', 'blue'][at % channels],
          weight: fitted?.values[i],
        }
      }),
    ),
  )
}
