// The program of a helper thread. The build bundles it into `helper-code.js`, since diff.exe has no file to start it from.
import {workerData} from 'node:worker_threads'
import {Board} from './board.js'
import {doJob, type Job} from './jobs.js'
import {type HelperData} from './thread-pool.js'

const {memory, isWindows} = workerData as HelperData
const board = new Board(memory)
board.countHelper()
for (;;) {
  const slot = board.claimNext()
  const request = board.read(slot)
  const answer = request && doJob(JSON.parse(request) as Job, isWindows, () => board.noteProgress(slot))
  board.finish(slot, answer && JSON.stringify(answer))
}
