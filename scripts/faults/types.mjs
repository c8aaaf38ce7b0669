// Checks the types of a changed file and its importers, in this process, where all other files are already parsed.
import {basename, dirname} from 'node:path'
import ts from 'typescript'

/** A language service for each tsconfig.json. */
const services = new Map()

function createService(configPath) {
  const {config} = ts.readConfigFile(configPath, ts.sys.readFile)
  const {options, fileNames} = ts.parseJsonConfigFileContent(config, ts.sys, dirname(configPath))
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => fileNames,
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ''),
    // A file is parsed again when its version changes, so a source's text serves as its version.
    getScriptVersion: (path) => (fileNames.includes(path) ? ts.sys.readFile(path) : ''),
  })
}

/** AssemblyScript always passes, since its compiler checks it in the build. */
export function typeChecks(project, path) {
  if (path.includes('/assembly/')) return true
  const fullPath = project.resolve(path)
  const configPath = ts.findConfigFile(dirname(fullPath), ts.sys.fileExists)
  if (!services.has(configPath)) services.set(configPath, createService(configPath))

  const service = services.get(configPath)
  const importEnding = `/${basename(path, '.ts')}.js'`
  const affected = service
    .getProgram()
    .getSourceFiles()
    .filter(
      ({fileName, text}) =>
        fileName === fullPath || (fileName.startsWith(dirname(configPath)) && text.includes(importEnding)),
    )
  const errorsIn = ({fileName}) => [
    ...service.getSyntacticDiagnostics(fileName),
    ...service.getSemanticDiagnostics(fileName),
  ]
  return affected.every((file) => errorsIn(file).length === 0)
}
