// The byte kernel, in AssemblyScript. Its contracts are in ../kernel.ts.
// Loops load whole blocks and mask what lies past the end, which the padding after every area makes safe.
export {commonPrefix, commonSuffix} from './compare'
export {afterLines, afterLinesBack, copyLines, countCommonLines, countLines, followScript, hashLines} from './lines'
export {findNearRun} from './near-run'
export {rollHashes} from './roll'
export {copyWithoutCr, dropBlanks, dropSpans, foldCase, foldCaseSparing, squeezeBlanks} from './rewrite'
export {findControl, findDisguise, skipAscii, skipPlain, skipPrintable, skipUnremarkable} from './scan'
export {stoppedAt} from './stop'
export {decodeByTable, decodeUtf16, findUtf8Line} from './decode'
export {paintLines} from './paint'
export {writeRows} from './columns'
