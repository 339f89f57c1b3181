// A thread that helps with matrix products, until its process ends.
import { workerData } from 'node:worker_threads'
import { loopsOf, takeTasks, UNTAKEN, type Post } from './crew.ts'

const post = workerData as Post
const loops = loopsOf(post)
for (;;) {
  Atomics.wait(post.board, UNTAKEN, 0)
  takeTasks(loops, post)
}
