// The program of a helper thread. The build bundles it into `helper-code.js`, since diff.exe has no file to start it from.
import {workerData} from 'node:worker_threads'
import {Board} from './board.js'
import {doJob, type Request} from './jobs.js'
import {type HelperData} from './thread-pool.js'

const {memory, isWindows} = workerData as HelperData

function answer(request: string, onStep: () => void): string | undefined {
  const [job, spareMs] = JSON.parse(request) as Request
  const answered = doJob(job, {isWindows, spareMs, onStep})
  return answered && JSON.stringify(answered)
}

const board = new Board(memory)
board.countHelper()
for (;;) {
  const slot = board.claimNext()
  const request = board.read(slot)
  board.finish(slot, request && answer(request, () => board.noteProgress(slot)))
}
