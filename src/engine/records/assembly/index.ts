// The records kernel, in AssemblyScript. Its contracts are in ../kernel.ts.
export {stoppedAt} from '../../kernel/assembly/stop'
export {hashKeys, index, match} from './join'
export {addToFilter, findRepeat, hashKeysLong, linkByFilter} from './join-keys'
export {copyByLink, copyKeys, copyPairs, countEntries, endOfFitting, measurePairs, unlinkUntaken} from './partition'
export {printChanges, setChangeForm} from './print'
export * from './rows'
