// The search kernel, in AssemblyScript. Its contracts are in ../search.ts, and `solve.ts` is the place to start reading.
export {addLines, findScript, openLines} from './lines'
export {tune} from './tuning'
export {findWordEdges, openCharacters, openWords} from './words'
