// The program of a helper thread. The build bundles it into `helper-code.js`, since diff.exe has no file to start it from.
import {workerData} from 'node:worker_threads'
import {Board} from './board.js'
import {answer} from './jobs.js'

const board = new Board(workerData as SharedArrayBuffer)
board.join()
for (;;) {
  const slot = board.claimNext()
  const request = board.read(slot)
  board.finish(slot, request && answer(request))
}
