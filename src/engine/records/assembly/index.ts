// The records kernel, in AssemblyScript. Its contracts are in ../kernel.ts.
export {stoppedAt} from '../../kernel/assembly/stop'
export {findRepeat, hashKeys, index, match} from './join'
export {linesRead, readLines, readRows, setColumns, stopCause} from './rows'
