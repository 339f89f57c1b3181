// The small preset on real judgements, against the zero baseline and shuffled targets. It takes minutes.
import { train } from '../../src-main/analyses/training/train.ts'
import { noun, triangles, turned } from '../reference/training-data.ts'
import { run } from '../support/run.ts'
import { hasShared } from '../support/shared.ts'

const experiments = [
  { name: 'triangles-turned', load: triangles, options: turned },
  { name: 'triangles', load: triangles, options: {} },
  { name: 'noun', load: noun, options: {} },
].filter(({ name }) => [name, undefined].includes(process.argv[2]))

if (!hasShared || !process.env.LIKENESS_BENCH_FULL) console.log('\nLearning: needs ../shared and LIKENESS_BENCH_FULL.')
else {
  const beaten: boolean[] = []
  for (const { name, load, options } of experiments) {
    const { tables } = await run(train, await load(), options)
    console.log(`\nThe small preset on ${name}`)
    console.table(tables.scores, ['regressor', 'targets', 'test_mse', 'test_med', 'test_r2', 'train_mse'])
    console.table(tables.folds, [
      'targets',
      'fold',
      'best_epoch',
      'validation_mse',
      'mapping_loss',
      'kendall_Euclidean_fixed',
    ])
    const [network, shuffled, zero] = tables.scores.map(({ test_mse }) => test_mse)
    beaten.push(network < Math.min(shuffled, zero))
  }
  if (!beaten.includes(true)) process.exitCode = 1
}
